import { MOVIE_FORMATS } from '../../../core/features/record/params.ts';
import type { MovieOutput } from '../../../core/features/record/settings.ts';
import { blendAt } from '../../../core/features/record/warp-sequence.ts';
import { meshLosses, type MeshFormat } from '../../../core/formats/meshes/index.ts';
import { safeFileName } from '../../../core/formats/names.ts';
import type { Mesh } from '../../../core/model/mesh.ts';
import { surfaceChange } from '../../../core/shape/surface-change.ts';
import { currentProject } from '../../../store/document/project.ts';
import { notify } from '../../../store/engine/notices.ts';
import { runOnce, type Making } from '../../../store/engine/tasks.ts';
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
import { heatColours } from '../../objects/differences.tsx';
import { BONE } from '../../objects/surface-object.ts';
import { pictureContext } from './backdrop.ts';
import { movementColour } from './morph-surface.ts';
import { recordMovie, type FrameSource } from './movie.ts';
import { heatTop, landmarkRadius } from './warp-object.ts';
import { paintFigure, recordingName, warpPainter, warpSource } from './warp-pictures.ts';

export const RECORDING = 'Recording the movie';

export async function movieFile(source: FrameSource, output: MovieOutput): Making {
  const movie = await runOnce(RECORDING, (task) => recordMovie(source, output, task));
  source.close?.();
  return movie && { name: `${source.name}.${MOVIE_FORMATS[output.format].extension}`, file: movie };
}

/** Stops playing, and waits for the warp that the settings describe. */
async function heldMoment() {
  stop();
  const warp = await preparedWarp.ensure();
  return { warp, project: currentProject(), view: currentView(), time: currentTime() };
}

export async function warpMovieFile(): Making {
  const { project, warp } = await heldMoment();
  return movieFile(warpSource(project, warp, restingView()), project.recording.output);
}

export async function figureFile(): Making {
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
  return picture && { name: `${recordingName(moment.project)}.png`, file: picture };
}

function painted(mesh: Mesh, colours?: Uint8Array): Mesh {
  return { ...mesh, colours, uvs: undefined, texture: undefined };
}

export async function animationFile(): Making {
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
  return file && { name: `${recordingName(project)}.glb`, file };
}

export async function frameMeshFile(format: MeshFormat): Making {
  const { project, warp, time } = await heldMoment();
  if (!warp.surface) return undefined;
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
  if (written) for (const text of meshLosses(mesh, format)) notify({ tone: 'warning', text });
  return written;
}
