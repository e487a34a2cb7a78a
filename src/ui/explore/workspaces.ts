import { setProbe } from '../../store/exploration-view.ts';
import { currentStudy } from '../../store/project.ts';
import type { Command, Workspace } from '../shell/workspace.ts';
import { MorphospaceInspector } from './morphospace-inspector.tsx';
import { MorphospaceStage } from './morphospace-stage.tsx';
import { MorphospaceOverlay, MorphospaceScene } from './morphospace-view.tsx';
import { offerReport } from './report-dialog.tsx';
import { SweepBar } from './sweep-bar.tsx';
import { togglePlaying } from './sweep-clock.ts';
import { SweepInspector } from './sweep-inspector.tsx';
import { SweepOverlay, SweepScene, SweepStage } from './sweep-stage.tsx';
import './explore.css';

export { ReportDialog as Dialogs } from './report-dialog.tsx';

export const workspaces: Workspace[] = [
  {
    id: 'morphospace',
    step: 'explore',
    label: 'Morphospace',
    Inspector: MorphospaceInspector,
    Stage: MorphospaceStage,
    Scene: MorphospaceScene,
    Overlay: MorphospaceOverlay,
    commands: [{ label: 'Back to the mean shape', keys: ['0'], run: () => setProbe(undefined) }],
  },
  {
    id: 'time',
    step: 'explore',
    label: 'Through time',
    Inspector: SweepInspector,
    Stage: SweepStage,
    Scene: SweepScene,
    Overlay: SweepOverlay,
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
