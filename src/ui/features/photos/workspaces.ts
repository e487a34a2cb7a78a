import { hasPhotos } from '../../../store/features/photos/photo-set.ts';
import type { Workspace } from '../../shell/workspace.ts';
import { CombineInspector } from './combine/combine-inspector.tsx';
import { CombineBar, CombineStage } from './combine/combine-stage.tsx';
import { PrepareInspector } from './prepare/prepare-inspector.tsx';
import { PrepareBar, PrepareStage } from './prepare/prepare-stage.tsx';

export const workspaces: readonly Workspace[] = [
  {
    id: 'prepare',
    step: 'align',
    label: 'Prepare',
    when: hasPhotos,
    Inspector: PrepareInspector,
    Stage: PrepareStage,
    Bar: PrepareBar,
  },
  {
    id: 'combine',
    step: 'explore',
    label: 'Combine',
    when: hasPhotos,
    Inspector: CombineInspector,
    Stage: CombineStage,
    Bar: CombineBar,
  },
];
