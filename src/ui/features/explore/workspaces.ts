import { currentStudy } from '../../../store/document/project.ts';
import { setProbe } from '../../../store/features/explore/view.ts';
import type { Command, Workspace } from '../../shell/workspace.ts';
import { MorphospaceInspector } from './morphospace-inspector.tsx';
import { MorphospaceStage, useProbedShape } from './morphospace-stage.tsx';
import { offerReport } from './report-dialog.tsx';
import { shapeViews } from './shape-view.tsx';
import { SweepInspector } from './sweep-inspector.tsx';
import { SweepBar, SweepStage, togglePlaying, useWindowMean } from './sweep-stage.tsx';
import './explore.css';

export const workspaces: Workspace[] = [
  {
    id: 'morphospace',
    step: 'explore',
    label: 'Morphospace',
    Inspector: MorphospaceInspector,
    Stage: MorphospaceStage,
    ...shapeViews(useProbedShape),
    commands: [{ label: 'Back to the mean shape', keys: ['0'], run: () => setProbe(undefined) }],
  },
  {
    id: 'time',
    step: 'explore',
    label: 'Through time',
    Inspector: SweepInspector,
    Stage: SweepStage,
    ...shapeViews(useWindowMean),
    Bar: SweepBar,
    commands: [{ label: 'Play or pause the sweep', keys: ['Space'], run: togglePlaying }],
  },
];

export const commands: Command[] = [
  {
    label: 'Export report…',
    menu: 'File',
    group: '3 export',
    enabled: () => currentStudy().specimens.length > 1,
    run: offerReport,
  },
];
