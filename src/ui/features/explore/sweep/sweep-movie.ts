import { windowOf, windowShape, type Sweep } from '../../../../core/features/explore/sweep/sweep-data.ts';
import { sweepFigure } from '../../../../core/features/explore/sweep/sweep-figure.ts';
import { positionAlong } from '../../../../core/stats/sweep/window-means.ts';
import type { ShapeLook, ShapeParts } from '../../../../scene/features/explore/shape-object.ts';
import { shapePainter } from '../../../../scene/features/explore/shape-painter.ts';
import type { FrameSource } from '../../../../scene/features/record/frame-source.ts';
import { hasWebGl } from '../../../../scene/view/viewport.tsx';
import { useExplorationView } from '../../../../store/features/explore/view.ts';
import { figureImage } from '../../../plots/figure-files.ts';

/** The plot is laid out at this height and then scaled, so that its lettering grows with the picture. */
const LAYOUT_HEIGHT = 500;
const PLOT_SHARE = 0.56;
const CAPTION_SHARE = 0.1;

/** The sweep from the first time to the last: the plot, and beside it the window's mean shape. */
export function sweepMovie(sweep: Sweep, parts: ShapeParts, look: ShapeLook): FrameSource {
  const { settings, timeExtent, time } = sweep;
  const turn = settings.view === 'box' ? useExplorationView.getState().boxTurn : undefined;
  const painter = shapePainter(parts, look);
  const hasShape = hasWebGl();
  return {
    name: `Sweep along ${time.name}`,
    aspect: 16 / 9,
    frameCount: (frameRate) => Math.max(2, Math.round(settings.seconds * frameRate)),
    async draw(context, { index, count, width, height, ink, captioned }) {
      const position = positionAlong(timeExtent, index, count - 1);
      const window = windowOf(sweep, position);
      const shape = hasShape ? windowShape(sweep, window) : undefined;
      const top = Math.round(height * (captioned ? CAPTION_SHARE : 0.02));
      const [wide, tall] = [shape ? Math.round(width * PLOT_SHARE) : width, height - top];
      const scale = Math.min(wide, tall) / LAYOUT_HEIGHT;
      const size = { width: Math.round(wide / scale), height: Math.round(tall / scale) };
      context.drawImage(await figureImage(sweepFigure(sweep, window, turn), size, ink), 0, top, wide, tall);
      if (shape) await painter.draw(context, shape, { x: wide, y: top, width: width - wide, height: tall });
    },
    close: painter.close,
  };
}
