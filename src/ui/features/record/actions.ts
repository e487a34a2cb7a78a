import { MOVIE_FILES } from '../../../core/features/record/movie-plan.ts';
import type { MovieOutput } from '../../../core/features/record/settings.ts';
import { blendAt } from '../../../core/features/record/warp-sequence.ts';
import { meshLosses, type MeshFormat } from '../../../core/formats/meshes/index.ts';
import { safeFileName } from '../../../core/formats/names.ts';
import type { Mesh } from '../../../core/model/mesh.ts';
import { surfaceChange } from '../../../core/shape/surface-change.ts';
import { pictureContext } from '../../../scene/features/record/backdrop.ts';
import { paintFigure } from '../../../scene/features/record/figure.ts';
import type { FrameSource } from '../../../scene/features/record/frame-source.ts';
import { movementColour } from '../../../scene/features/record/movement-colour.ts';
import { recordMovie } from '../../../scene/features/record/movie.ts';
import { heatTop, landmarkRadius } from '../../../scene/features/record/warp-object.ts';
import { recordingName, warpPainter, warpSource } from '../../../scene/features/record/warp-source.ts';
import { heatColours } from '../../../scene/objects/heat-map.ts';
import { BONE } from '../../../scene/objects/surface-object.ts';
import { currentProject } from '../../../store/document/project.ts';
import { notify } from '../../../store/engine/notices.ts';
import { runOnce } from '../../../store/engine/tasks.ts';
import { keyFileText, openKeyFile } from '../../../store/features/record/camera-keys.ts';
import {
  currentFrame,
  currentTime,
  positionAt,
  restingView,
  sequenceOf,
  stop,
} from '../../../store/features/record/playback.ts';
import { preparedWarp } from '../../../store/features/record/prepared-warp.ts';
import { currentView } from '../../../store/view/view.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { pickFiles, saveFile } from '../../controls/index.ts';

export const RECORDING = 'Recording the movie';

export async function saveMovie(source: FrameSource, output: MovieOutput): Promise<void> {
  const movie = await runOnce(RECORDING, (task) => recordMovie(source, output, task));
  source.close?.();
  if (movie) saveFile(`${source.name}.${MOVIE_FILES[output.format].extension}`, movie);
}

/** Stops playing, and waits for the warp that the settings describe. */
async function heldMoment() {
  stop();
  const warp = await preparedWarp.ensure();
  return { warp, project: currentProject(), view: currentView(), time: currentTime() };
}

export async function saveWarpMovie(): Promise<void> {
  const { project, warp } = await heldMoment();
  await saveMovie(warpSource(project, warp, restingView()), project.recording.output);
}

export async function saveFigure(): Promise<void> {
  const moment = await heldMoment();
  const { width, height } = moment.project.recording.still;
  const picture = await runOnce('Drawing the figure', async () => {
    // Lets the task show before the drawing takes the thread.
    await new Promise((resolve) => setTimeout(resolve, 30));
    const [context, painter] = [pictureContext(width, height), warpPainter(moment.warp)];
    try {
      paintFigure(context, moment, painter);
    } finally {
      painter.close();
    }
    return context.canvas.convertToBlob({ type: 'image/png' });
  });
  if (picture) saveFile(`${recordingName(moment.project)}.png`, picture);
}

function painted(mesh: Mesh, colours?: Uint8Array): Mesh {
  return { ...mesh, colours, uvs: undefined, texture: undefined };
}

export async function saveAnimation(): Promise<void> {
  const { project, warp } = await heldMoment();
  const { look, output } = project.recording;
  const { shapes, surface, links } = warp;
  const radius = landmarkRadius(warp, look);
  const scene = {
    shapes,
    sequence: sequenceOf(project),
    frameRate: output.frameRate,
    surface:
      surface && look.surface
        ? {
            mesh: look.surfaceColour ? painted(surface.source.mesh) : surface.source.mesh,
            positions: surface.warped.positions,
            colour: look.surfaceColour ?? BONE,
          }
        : undefined,
    landmarks: look.landmarks ? { radius, colour: look.landmarkColour } : undefined,
    links: look.links ? { pairs: links, radius: (radius * look.lineWidth) / 8, colour: look.linkColour } : undefined,
  };
  const file = await runOnce('Writing the animation', (task) => pool.run('record.warpGlb', scene, task));
  if (file) saveFile(`${recordingName(project)}.glb`, file);
}

export async function saveFrameMesh(format: MeshFormat): Promise<void> {
  const { project, warp, time } = await heldMoment();
  if (!warp.surface) return;
  const { source, warped } = warp.surface;
  const positions = new Float32Array(blendAt(warped.positions, positionAt(project, time)));
  let mesh: Mesh = { ...source.mesh, positions, normals: undefined };
  const high = heatTop(warp, { ...project.recording.look, surface: true });
  if (high > 0) {
    const moved = surfaceChange({ ...mesh, positions: warped.positions[0] }, mesh, 'distance');
    mesh = painted(mesh, heatColours(moved, { low: 0, high }, movementColour));
  }
  const stem = safeFileName(`${recordingName(project)} frame ${currentFrame()}`);
  const written = await runOnce('Writing the mesh', (task) =>
    pool.run('record.frameMesh', { mesh, format, stem }, task),
  );
  if (!written) return;
  saveFile(written.name, written.file);
  for (const text of meshLosses(mesh, format)) notify({ tone: 'warning', text });
}

export function saveKeys(): void {
  saveFile(`${currentProject().name} camera.json`, keyFileText());
}

export async function openKeys(): Promise<void> {
  const [file] = await pickFiles({ accept: '.json', multiple: false });
  if (file) await openKeyFile(file);
}
