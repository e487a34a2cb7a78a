import { Pause, Play } from 'lucide-react';
import { useCourse } from '../../../store/features/slide/slid.ts';
import { playRounds, showPosition, useSlideView } from '../../../store/features/slide/slide-view.ts';
import { Button, Checkbox, IconButton, Segmented, Slider } from '../../controls/index.ts';

export function togglePlaying(): void {
  const { playing, position } = useSlideView.getState();
  if (playing) showPosition(position);
  else playRounds(position % 1 === 0 ? 0 : position);
}

export const flipBeforeAndAfter = (): void => showPosition(useSlideView.getState().position > 0 ? 0 : Infinity);

const SHOWING = [
  { value: 'one', label: 'Specimen', tip: 'The specimen on show, on its surface' },
  { value: 'all', label: 'All', tip: 'The specimens superimposed; of a very large study, an even sample' },
] as const;

export function RoundsBar() {
  const frames = useCourse()?.frames ?? [];
  const { position, playing, trails, showing } = useSlideView();
  const last = frames.length - 1;
  const disabled = last < 1;
  const roundAt = (at: number) => frames[Math.min(Math.ceil(at), last)]?.round ?? 0;
  return (
    <div className="rounds-bar">
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play the rounds'}
        keys="Space"
        disabled={disabled}
        onClick={togglePlaying}
      />
      <Button
        tip="The digitised points"
        keys="b"
        pressed={position === 0}
        disabled={disabled}
        onClick={() => showPosition(0)}
      >
        Before
      </Button>
      <div className="rounds-slider">
        <Slider
          bare
          label="Round"
          min={0}
          max={Math.max(1, last)}
          step={0.05}
          value={position}
          disabled={disabled}
          onChange={showPosition}
          format={(at) => `Round ${roundAt(at)}`}
        />
      </div>
      <Button
        tip="The slid points"
        keys="b"
        pressed={!disabled && position >= last}
        disabled={disabled}
        onClick={() => showPosition(last)}
      >
        After
      </Button>
      <Checkbox
        label="Trails"
        tip="The way that each point has come"
        value={trails}
        onChange={(on) => useSlideView.setState({ trails: on })}
      />
      <Segmented
        bare
        label="Show"
        options={SHOWING}
        value={showing}
        disabled={last < 0}
        onChange={(value) => useSlideView.setState({ showing: value })}
      />
    </div>
  );
}
