import { DigitiserScene } from '../../../scene/features/digitise/scene.tsx';
import type { Workspace } from '../../shell/workspace.ts';
import { photoCommands } from '../photos/tools/commands.ts';
import { digitiserCommands } from './commands.ts';
import { DigitiserInspector } from './inspector.tsx';
import { DigitiserOverlay } from './overlay.tsx';

export const workspaces: readonly Workspace[] = [
  {
    id: 'landmarks',
    step: 'digitise',
    label: 'Landmarks',
    Inspector: DigitiserInspector,
    Scene: DigitiserScene,
    Overlay: DigitiserOverlay,
    commands: [...photoCommands, ...digitiserCommands],
  },
];
