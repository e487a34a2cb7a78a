import type { Configuration } from '../../core/model/configuration.ts';
import { screenY } from '../../core/model/study.ts';
import { defaultView } from '../../core/model/view.ts';
import type { Box } from '../../core/motion/figure-layout.ts';
import { currentStudy } from '../../store/project.ts';
import { framed, STANDARD_VIEWS, useView } from '../../store/view.ts';
import type { Context2D } from '../record/backdrop.ts';
import { PictureRenderer } from '../record/picture-renderer.ts';
import { ShapeObject, type ShapeLook, type ShapeParts } from './shape-object.ts';

/** Draws shapes of a morphospace off screen, from the side that the view shows now. It can be used again once closed. */
export function shapePainter(parts: ShapeParts, look: ShapeLook) {
  const flat = screenY(currentStudy());
  const { orientation, fieldOfView } = flat
    ? { orientation: flat === 'up' ? STANDARD_VIEWS.front : ([1, 0, 0, 0] as const), fieldOfView: 0 }
    : useView.getState().view;
  let open: { object: ShapeObject; renderer: PictureRenderer } | undefined;
  return {
    async draw(context: Context2D, shape: Configuration, box: Box): Promise<void> {
      if (!open) {
        const object = new ShapeObject(parts);
        open = { object, renderer: new PictureRenderer(object) };
      }
      const { object, renderer } = open;
      await object.show(shape, look);
      const { bounds } = object;
      const view = framed({ ...defaultView, orientation, fieldOfView }, { bounds, flat }, box.width / box.height);
      renderer.draw(context, view, bounds, box);
    },
    close(): void {
      open?.object.dispose();
      open?.renderer.close();
      open = undefined;
    },
  };
}
