import type { Workspace } from '../../shell/workspace.ts';
import { CheckInspector } from './check/check-inspector.tsx';
import { CheckOverlay, CheckScene } from './check/check-scene.tsx';
import { CompareInspector } from './compare/compare-inspector.tsx';
import { CompareOverlay, CompareScene } from './compare/compare-scene.tsx';
import { JoinInspector } from './join/join-inspector.tsx';
import { JoinBar, JoinOverlay, JoinScene } from './join/join-scene.tsx';
import { alignCommand, SuperimposeInspector } from './superimpose/superimpose-inspector.tsx';
import { SuperimposeOverlay, SuperimposeScene } from './superimpose/superimpose-scene.tsx';
import './align.css';

export { HoleDialog as Dialogs } from './superimpose/missing-landmarks.tsx';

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
