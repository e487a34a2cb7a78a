import type { Box } from '../../../core/features/record/figure-layout.ts';
import type { Configuration } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { screenY } from '../../../core/model/study.ts';
import { defaultView, STANDARD_VIEWS } from '../../../core/model/view.ts';
import { currentStudy } from '../../../store/document/project.ts';
import { framed, useView } from '../../../store/view/view.ts';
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
  function close(): void {
    open?.object.dispose();
    open?.renderer.close();
    open = undefined;
  }
  async function show(shape: Configuration, shown = parts): Promise<NonNullable<typeof open>> {
    const object = open?.object ?? new ShapeObject(shown);
    const opened = (open ??= { object, renderer: new PictureRenderer(object) });
    try {
      await object.show(shape, look);
      return opened;
    } catch (error) {
      // As in the view, landmarks that can bend nothing are drawn alone.
      if (!(error instanceof DataError && object.bends)) throw error;
      close();
      return show(shape, { ...parts, surface: undefined, grid: false });
    }
  }
  return {
    async draw(context: Context2D, shape: Configuration, box: Box): Promise<void> {
      const { object, renderer } = await show(shape);
      const { bounds } = object;
      const view = framed({ ...defaultView, orientation, fieldOfView }, { bounds, flat }, box.width / box.height);
      renderer.draw(context, view, bounds, box);
    },
    close,
  };
}
