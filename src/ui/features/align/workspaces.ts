import type { Workspace } from '../../shell/workspace.ts';
import { CheckInspector, CheckOverlay, CheckScene } from './check.tsx';
import { CompareInspector } from './compare-inspector.tsx';
import { CompareOverlay, CompareScene } from './compare-scene.tsx';
import { JoinBar, JoinInspector, JoinOverlay, JoinScene } from './join.tsx';
import { alignCommand, SuperimposeInspector } from './superimpose-inspector.tsx';
import { SuperimposeOverlay, SuperimposeScene } from './superimpose-scene.tsx';
import './align.css';

export { HoleDialog as Dialogs } from './superimpose-inspector.tsx';

export const workspaces: Workspace[] = [
  {
    id: 'superimpose',
    rank: -2,
    step: 'align',
    label: 'Superimpose',
    Inspector: SuperimposeInspector,
    Scene: SuperimposeScene,
    Overlay: SuperimposeOverlay,
    commands: [alignCommand],
  },
  { id: 'check', step: 'align', label: 'Check', Inspector: CheckInspector, Scene: CheckScene, Overlay: CheckOverlay },
  {
    id: 'compare',
    step: 'align',
    label: 'Compare',
    Inspector: CompareInspector,
    Scene: CompareScene,
    Overlay: CompareOverlay,
  },
  {
    id: 'join',
    step: 'align',
    label: 'Join',
    Inspector: JoinInspector,
    Scene: JoinScene,
    Overlay: JoinOverlay,
    Bar: JoinBar,
  },
];
