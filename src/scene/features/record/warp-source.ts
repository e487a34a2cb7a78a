import type { Box } from '../../../core/features/record/figure-layout.ts';
import type { Look } from '../../../core/features/record/settings.ts';
import { cameraTrack, timelineFrameCount } from '../../../core/features/record/timeline.ts';
import { warpTitle } from '../../../core/features/record/warp-shapes.ts';
import type { View } from '../../../core/model/view.ts';
import type { Project } from '../../../core/project/project.ts';
import { positionAt, sequenceOf } from '../../../store/features/record/playback.ts';
import type { PreparedWarp } from '../../../store/features/record/prepared-warp.ts';
import { warpOf } from '../../../store/features/record/recording.ts';
import { pictureScale, type Context2D } from './backdrop.ts';
import type { FrameSource } from './frame-source.ts';
import { letterFrame } from './legend.ts';
import { PictureRenderer } from './picture-renderer.ts';
import { WarpObject } from './warp-object.ts';

/** Draws a warp off screen, from any view and at any position among its shapes. */
export function warpPainter(warp: PreparedWarp) {
  const object = new WarpObject(warp);
  const renderer = new PictureRenderer(object);
  return {
    draw(
      context: Context2D,
      look: Look,
      view: View,
      position: number,
      box: Box,
      scale = pictureScale(box.width, box.height),
    ) {
      object.show(look, position, scale);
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
