import { Pause, Play } from 'lucide-react';
import { useCourse } from '../../../store/features/slide/slid.ts';
import { playRounds, showPosition, slideViewParams, useSlideView } from '../../../store/features/slide/slide-view.ts';
import { Button, IconButton, ParamFields, Slider } from '../../controls/index.ts';

export function togglePlaying(): void {
  const { playing, position } = useSlideView.getState();
  if (playing) showPosition(position);
  else playRounds(position % 1 === 0 ? 0 : position);
}

export const flipBeforeAndAfter = (): void => showPosition(useSlideView.getState().position > 0 ? 0 : Infinity);

export function RoundsBar() {
  const frames = useCourse()?.frames ?? [];
  const view = useSlideView();
  const { position, playing } = view;
  const last = frames.length - 1;
  const disabled = last < 1;
  const live = { showing: { bare: true, disabled: last < 0 } };
  const roundAt = (at: number) => frames[Math.min(Math.ceil(at), last)]?.round ?? 0;
  return (
    <>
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
      <Button
        tip="The slid points"
        keys="b"
        pressed={!disabled && position >= last}
        disabled={disabled}
        onClick={() => showPosition(last)}
      >
        After
      </Button>
      <ParamFields params={slideViewParams} values={view} live={live} onChange={(to) => useSlideView.setState(to)} />
    </>
  );
}
