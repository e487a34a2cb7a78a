import { createElement } from 'react';
import type { Shelf } from '../../../store/features/statistics/shelves.ts';
import type { Workspace } from '../../shell/workspace.ts';
import { EffectOverlay, EffectScene } from './effect-view.tsx';
import { Inspector } from './inspector.tsx';
import { Stage } from './stage.tsx';
import './statistics.css';

const workspaceOf = (shelf: Shelf, label: string): Workspace => ({
  id: shelf,
  step: 'explore',
  label,
  Inspector: () => createElement(Inspector, { shelf }),
  Stage: () => createElement(Stage, { shelf }),
});

export const workspaces: Workspace[] = [
  { ...workspaceOf('tests', 'Tests'), Scene: EffectScene, Overlay: EffectOverlay },
  workspaceOf('classify', 'Classify'),
];
