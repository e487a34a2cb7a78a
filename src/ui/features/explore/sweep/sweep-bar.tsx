import { Clapperboard, Pause, Play, StepBack, StepForward } from 'lucide-react';
import { roundStep, spanOf } from '../../../../core/geometry/extent.ts';
import { useShapeLook, useShapeParts } from '../../../../scene/features/explore/shape-parts.ts';
import { useExplorationView } from '../../../../store/features/explore/view.ts';
import { Button, IconButton, Slider } from '../../../controls/index.ts';
import { offerMovie } from '../../record/movie-dialog.tsx';
import { AxisField } from './axis-field.tsx';
import { moveWindow, stepWindow, togglePlaying, usePlayback, useSweep, useWindow, type Swept } from './sweep-clock.ts';
import { sweepMovie } from './sweep-movie.ts';

const SLIDER_STEPS = 500;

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
