import { panelBoxes, reachOfPoints, widened, type Box } from '../../../core/features/record/figure-layout.ts';
import { sceneDirection, spun } from '../../../core/features/record/pose-path.ts';
import type { Look } from '../../../core/features/record/settings.ts';
import { cameraTrack, timelineFrameCount } from '../../../core/features/record/timeline.ts';
import { legAt } from '../../../core/features/record/warp-sequence.ts';
import { warpTitle } from '../../../core/features/record/warp-shapes.ts';
import { indicesUpTo } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { View } from '../../../core/model/view.ts';
import type { Project } from '../../../core/project/project.ts';
import { positionAt, sequenceOf } from '../../../store/features/record/playback.ts';
import type { PreparedWarp } from '../../../store/features/record/prepared-warp.ts';
import { warpOf } from '../../../store/features/record/recording.ts';
import {
  CAPTION_HEIGHT,
  inkOn,
  paintBackground,
  paintCaption,
  pictureScale,
  writeCentred,
  type Context2D,
} from './backdrop.ts';
import { legendHeight, letterFrame, paintLegend, paintScaleBar } from './legend.ts';
import type { FrameSource } from './movie.ts';
import { PictureRenderer } from './picture-renderer.ts';
import { WarpObject } from './warp-object.ts';

/** Draws a warp off screen, from any view and at any position among its shapes. */
export function warpPainter(warp: PreparedWarp) {
  const object = new WarpObject(warp);
  const renderer = new PictureRenderer(object);
  return {
    draw(context: Context2D, look: Look, view: View, position: number, box: Box, scale?: number) {
      object.show(look, position, scale ?? pictureScale(box.width, box.height));
      renderer.draw(context, view, warp.bounds, box);
    },
    close() {
      object.dispose();
      renderer.close();
    },
  };
}

export type WarpPainter = ReturnType<typeof warpPainter>;

export function recordingName(project: Project): string {
  const warp = warpOf(project);
  return warp ? warpTitle(warp).slice(0, 100) : project.name;
}

/** The warp and the camera path of a project, as they are now: later edits do not reach a movie that is being made. */
export function warpSource(project: Project, warp: PreparedWarp, resting: View): FrameSource {
  const { camera, look } = project.recording;
  const track = cameraTrack(camera, warp.anchor, resting);
  const painter = warpPainter(warp);
  return {
    name: recordingName(project),
    endless: true,
    frameCount: (frameRate) => timelineFrameCount(camera, sequenceOf(project), frameRate),
    draw(context, { time, width, height, ink }) {
      const view = track(time);
      const position = positionAt(project, time);
      painter.draw(context, look, view, position, { x: 0, y: 0, width, height });
      letterFrame({ context, width, height, ink }, warp, look, view, position);
    },
    close: painter.close,
  };
}

interface Panel {
  readonly view: View;
  readonly position: number;
  readonly label: string;
}

/** What is on screen when a figure is asked for. */
export interface Moment {
  readonly project: Project;
  readonly warp: PreparedWarp;
  readonly view: View;
  readonly time: number;
}

/** The view on screen, then from its left, top, back, right and bottom: an axis of the picture, and quarter turns. */
const SIDES = [
  [[0, 1, 0], 0],
  [[0, 1, 0], 1],
  [[1, 0, 0], 1],
  [[0, 1, 0], 2],
  [[0, 1, 0], -1],
  [[1, 0, 0], -1],
] as const;

/** Views get letters, for only the user knows which side is anatomically which. */
const letter = (at: number) => (at < 26 ? String.fromCharCode(65 + at) : `${at + 1}`);

function stepLabel({ labels }: PreparedWarp, position: number): string {
  if (Number.isInteger(position)) return labels[position];
  const { leg, share } = legAt(position, labels.length);
  return `${Math.round(100 * share)}%${labels.length > 2 ? ` to ${labels[leg + 1]}` : ''}`;
}

function panelsOf({ project, warp, view, time }: Moment): Panel[] {
  const { still, camera } = project.recording;
  const position = positionAt(project, time);
  if (still.panels === 'steps') {
    if (warp.shapes.length < 2) throw new DataError('a figure of warp steps needs a warp with two or more shapes.');
    const positions = indicesUpTo(still.steps).map((step) => (step * (warp.shapes.length - 1)) / (still.steps - 1));
    return positions.map((at) => ({ view, position: at, label: stepLabel(warp, at) }));
  }
  if (still.panels === 'keys') {
    if (camera.keys.length === 0) throw new DataError('a figure of camera keys needs at least one key.');
    const track = cameraTrack({ ...camera, spin: false }, warp.anchor, view);
    return camera.keys.map((key, at) => ({ view: track(key.time), position, label: letter(at) }));
  }
  if (still.panels === 'sides' && project.study.dims === 3)
    return SIDES.map(([axis, quarters], at) => ({
      view: spun(view, sceneDirection(view, axis), (quarters * Math.PI) / 2),
      position,
      label: letter(at),
    }));
  return [{ view, position, label: '' }];
}

/** Paints the project's still over the whole canvas. */
export function paintFigure(context: Context2D, moment: Moment, painter: WarpPainter): void {
  const { project, warp } = moment;
  const { still, look, output } = project.recording;
  const { width, height } = context.canvas;
  const panels = panelsOf(moment);
  const whole = { x: 0, y: 0, width, height };
  const isFrame = panels[0].label === '';
  // A strip of panels is far wider than high, and lettering sized by its height would be too small to read.
  const scale = isFrame ? pictureScale(width, height) : Math.sqrt((width * height) / (1280 * 720));
  const lettering = { context, box: whole, scale, ink: inkOn(output.background) };

  // Panels hold the whole specimen with little around it, unless the user has zoomed in on a part.
  const frame = [output.width / output.height, 1];
  const reaches = panels.map(({ view }) => reachOfPoints(view, warp.outline).map((reach) => reach / view.zoom));
  const zoomedIn = (still.panels === 'sides' ? reaches.slice(0, 1) : reaches).some((reach) =>
    reach.some((part, side) => part > frame[side]),
  );
  const [across, up] = frame.map((edge, side) =>
    Math.min(Math.max(0.02, ...reaches.map((reach) => 1.06 * reach[side])), zoomedIn ? edge : Infinity),
  );
  paintBackground(context, output);
  if (isFrame) {
    const view = widened(moment.view, Math.max(1, (Math.min(across, frame[0]) * height) / width));
    painter.draw(context, look, view, panels[0].position, whole);
    letterFrame({ context, width, height, ink: lettering.ink }, warp, look, view, panels[0].position);
    return paintCaption(context, output);
  }

  const top = output.caption.trim() === '' ? 16 * scale : CAPTION_HEIGHT * pictureScale(width, height);
  const room = { x: 0, y: top, width, height: height - top - legendHeight(lettering, warp, look) };
  const foot = (still.labels ? 36 : 8) * scale;
  const boxes = panelBoxes(room, panels.length, across / up, foot, still.columns);
  const oneScale = still.panels !== 'keys';
  panels.forEach(({ view: wide, position, label }, at) => {
    const [view, box] = [widened(wide, up), boxes[at]];
    painter.draw(context, look, view, position, box, Math.sqrt((scale * box.height) / 720));
    context.fillStyle = lettering.ink;
    if (still.labels)
      writeCentred(context, label, box.x + box.width / 2, box.y + box.height + foot / 2, 19 * scale, 0.94 * box.width);
    if (!oneScale || at === 0)
      paintScaleBar(oneScale ? lettering : { ...lettering, box, scale: 0.7 * scale }, warp, look, view, box.height);
  });
  paintLegend(lettering, warp, look);
  paintCaption(context, output);
}
