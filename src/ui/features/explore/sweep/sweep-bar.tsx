import { Clapperboard, Pause, Play, StepBack, StepForward } from 'lucide-react';
import { windowOf, windowShape, type Sweep } from '../../../../core/features/explore/sweep/sweep-data.ts';
import { sweepFigure } from '../../../../core/features/explore/sweep/sweep-figure.ts';
import { roundStep, spanOf } from '../../../../core/geometry/extent.ts';
import { positionAlong } from '../../../../core/stats/sweep/window-means.ts';
import type { ShapeLook, ShapeParts } from '../../../../scene/features/explore/shape-object.ts';
import { shapePainter } from '../../../../scene/features/explore/shape-painter.ts';
import { useShapeLook, useShapeParts } from '../../../../scene/features/explore/shape-scene.tsx';
import type { FrameSource } from '../../../../scene/features/record/frame-source.ts';
import { hasWebGl } from '../../../../scene/view/viewport.tsx';
import { useExplorationView } from '../../../../store/features/explore/view.ts';
import { Button, IconButton, Slider } from '../../../controls/index.ts';
import { figureImage } from '../../../plots/figure-files.ts';
import { offerMovie } from '../../record/movie-dialog.tsx';
import { AxisField } from './axis-field.tsx';
import { moveWindow, stepWindow, togglePlaying, usePlayback, useSweep, useWindow, type Swept } from './sweep-clock.ts';

const SLIDER_STEPS = 500;

/** The plot is laid out at this height and then scaled, so that its lettering grows with the picture. */
const LAYOUT_HEIGHT = 500;
const PLOT_SHARE = 0.56;
const CAPTION_SHARE = 0.1;

/** The sweep from the first time to the last: the plot, and beside it the window's mean shape. */
function sweepMovie(sweep: Sweep, parts: ShapeParts, look: ShapeLook): FrameSource {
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

function Transport({ explored, sweep }: Swept) {
  const { position } = useWindow(sweep);
  const playing = useExplorationView((view) => view.playing);
  const { parts, loading } = useShapeParts(explored);
  const look = useShapeLook();
  usePlayback(sweep);
  const { time, timeExtent } = sweep;
  const [first, last] = timeExtent;
  const span = spanOf(timeExtent);
  const step = roundStep(span, SLIDER_STEPS);
  // The slider counts round steps, and its two ends are the first and the last time exactly.
  const [min, max] = [Math.floor(first / step), Math.ceil(last / step)];
  const slide = (steps: number) =>
    moveWindow(sweep, steps <= min ? first : steps >= max ? last : Number((steps * step).toPrecision(14)));
  function record() {
    useExplorationView.setState({ playing: false });
    offerMovie(sweepMovie(sweep, parts, look));
  }
  return (
    <div className="explore-bar">
      <IconButton icon={StepBack} label="To the previous time" onClick={() => stepWindow(sweep, -1)} />
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        keys="Space"
        disabled={span === 0}
        onClick={togglePlaying}
      />
      <IconButton icon={StepForward} label="To the next time" onClick={() => stepWindow(sweep, 1)} />
      <Slider
        bare
        label="Window position"
        {...{ min, max }}
        step={1}
        value={position / step}
        format={() => ''}
        onChange={slide}
      />
      <AxisField
        bare
        label={`Window position, in ${time.name}`}
        isDate={time.isDate}
        step={10 * step}
        value={position}
        onChange={(value) => moveWindow(sweep, value)}
      />
      <Button
        icon={Clapperboard}
        tip="Save the plot and the shape as a movie"
        disabled={loading || span === 0}
        onClick={record}
      >
        Record the sweep
      </Button>
    </div>
  );
}

export function SweepBar() {
  const { swept } = useSweep();
  return swept && swept.sweep.shown.length > 0 && <Transport {...swept} />;
}
