import type { Workspace } from '../shell/workspace.ts';
import './align.css';
import { CheckInspector } from './check-inspector.tsx';
import { CheckOverlay, CheckScene } from './check-scene.tsx';
import { CompareInspector } from './compare-inspector.tsx';
import { CompareOverlay, CompareScene } from './compare-scene.tsx';
import { JoinInspector } from './join-inspector.tsx';
import { JoinBar, JoinOverlay, JoinScene } from './join-scene.tsx';
import { alignCommand, SuperimposeInspector } from './superimpose-inspector.tsx';
import { SuperimposeOverlay, SuperimposeScene } from './superimpose-scene.tsx';

export { HoleDialog as Dialogs } from './missing-landmarks.tsx';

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
