import { WarpScene } from '../../../scene/features/record/warp-scene.tsx';
import { addKey, currentKey, deleteKey, stepKey, updateKey } from '../../../store/features/record/camera-keys.ts';
import { currentFrame, showFrame, stop, togglePlay, usePlayback } from '../../../store/features/record/playback.ts';
import type { Command, Workspace } from '../../shell/workspace.ts';
import { CameraPanel } from './camera-panel.tsx';
import { FrameOverlay } from './frame-overlay.tsx';
import { saveWarpMovie } from './movie-dialog.tsx';
import { FigurePanel, MoviePanel } from './output-panels.tsx';
import { Timeline } from './timeline.tsx';
import { WarpPanel } from './warp-panel.tsx';

const onKey = () => currentKey() >= 0;

const timelineCommands: readonly Command[] = [
  { label: 'Play or pause', keys: ['Space'], run: togglePlay },
  { label: 'Stop', keys: ['Escape'], enabled: () => usePlayback.getState().playing, run: stop },
  { label: 'Go to the start', keys: ['Home'], run: () => showFrame(0) },
  {
    label: 'Previous, next frame',
    keys: [',', '.'],
    repeats: true,
    run: (keys) => showFrame(currentFrame() + (keys === ',' ? -1 : 1)),
  },
  { label: 'Previous, next camera key', keys: ['[', ']'], run: (keys) => stepKey(keys === '[' ? -1 : 1) },
  { label: 'Add a camera key', keys: ['a'], run: addKey },
  { label: 'Update the camera key', keys: ['u'], enabled: onKey, run: updateKey },
  { label: 'Delete the camera key', keys: ['Delete', 'Backspace'], enabled: onKey, run: deleteKey },
  { label: 'Record the movie', keys: ['r'], run: saveWarpMovie },
];

const shared = {
  step: 'record',
  Scene: WarpScene,
  Overlay: FrameOverlay,
  Bar: Timeline,
  commands: timelineCommands,
} as const;

export const workspaces: readonly Workspace[] = [
  { ...shared, id: 'warp', label: 'Warp', Inspector: WarpPanel },
  { ...shared, id: 'camera', label: 'Camera', Inspector: CameraPanel },
  { ...shared, id: 'movie', label: 'Movie', Inspector: MoviePanel },
  { ...shared, id: 'figure', label: 'Figure', Inspector: FigurePanel },
];
