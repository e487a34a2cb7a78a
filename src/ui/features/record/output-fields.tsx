import { useEffect, useState } from 'react';
import { MOVIE_FILES, planMovie, type MoviePlan } from '../../../core/features/record/movie-plan.ts';
import {
  LARGEST_MOVIE_SIDE,
  SMALLEST_SIDE,
  type MovieFormat,
  type MovieOutput,
} from '../../../core/features/record/settings.ts';
import { counted } from '../../../core/model/wording.ts';
import { messageOf } from '../../../store/engine/notices.ts';
import {
  Callout,
  Checkbox,
  ColourField,
  Hint,
  More,
  NumberField,
  Segmented,
  Select,
  TextField,
} from '../../controls/index.ts';

interface Size {
  readonly width: number;
  readonly height: number;
}

interface SizeProps {
  value: Size;
  presets: readonly (readonly [name: string, width: number, height: number])[];
  largest: number;
  onChange(size: Partial<Size>): void;
}

export function SizeFields({ value, presets, largest, onChange }: SizeProps) {
  const chosen = presets.findIndex(([, width, height]) => width === value.width && height === value.height);
  const options = presets.map(([name, width, height], at) => ({ value: at, label: `${name}, ${width} × ${height}` }));
  const range = { min: SMALLEST_SIDE, max: largest, whole: true, unit: 'px' };
  return (
    <>
      <Select
        label="Size"
        tip="In pixels, whatever the size of the window."
        value={chosen}
        options={chosen < 0 ? [...options, { value: -1, label: 'Custom' }] : options}
        onChange={(at) => onChange({ width: presets[at][1], height: presets[at][2] })}
      />
      <NumberField label="Width" {...range} value={value.width} onChange={(width) => onChange({ width })} />
      <NumberField label="Height" {...range} value={value.height} onChange={(height) => onChange({ height })} />
    </>
  );
}

interface OutputProps {
  output: MovieOutput;
  /** `merge` is set for a control that reports every move. */
  onChange(fields: Partial<MovieOutput>, merge?: string): void;
}

export function BackdropFields({ output, onChange }: OutputProps) {
  return (
    <>
      <TextField
        label="Caption"
        tip="One line along the top."
        placeholder="None"
        value={output.caption}
        onChange={(caption) => onChange({ caption })}
      />
      <ColourField
        label="Background"
        tip="Lettering is dark or light to suit it, also where the picture is transparent."
        value={output.background}
        onChange={(background) => onChange({ background }, 'background')}
      />
      <Checkbox
        label="Transparent"
        tip="For WebM, GIF and PNG."
        value={output.transparent}
        onChange={(transparent) => onChange({ transparent })}
      />
    </>
  );
}

/** The video formats that this browser has no encoder for at this size. */
function useMissingCodecs({ width, height, frameRate }: MovieOutput): readonly MovieFormat[] {
  const [missing, setMissing] = useState<MovieFormat[]>([]);
  useEffect(() => {
    let wanted = true;
    async function find() {
      const { findCodec } = await import('../../../workers/features/record/video-codecs.ts');
      const even = { width: width + (width % 2), height: height + (height % 2), frameRate };
      const mp4 = await findCodec('mp4', even);
      const webm = await findCodec('webm', even);
      if (wanted) setMissing([...(mp4 ? [] : ['mp4' as const]), ...(webm ? [] : ['webm' as const])]);
    }
    // Recording asks again, and reports what goes wrong.
    find().catch(() => undefined);
    return () => void (wanted = false);
  }, [width, height, frameRate]);
  return missing;
}

const FORMAT_TIPS: Record<MovieFormat, string> = {
  mp4: 'Plays nearly everywhere, in slides too.',
  webm: 'For the web. Can be transparent.',
  gif: 'Loops by itself; 255 colours. Best kept small.',
  png: 'A zip of numbered, lossless frames.',
};

const MOVIE_SIZES = [
  ['Small', 640, 360],
  ['HD', 1280, 720],
  ['Full HD', 1920, 1080],
  ['4K', 3840, 2160],
  ['Slide 4:3', 1440, 1080],
  ['Square', 1080, 1080],
] as const;

function PlanSummary({ output, sourceFrames }: { output: MovieOutput; sourceFrames: number }) {
  let plan: MoviePlan;
  try {
    plan = planMovie(output, sourceFrames);
  } catch (error) {
    return <Callout tone="error">{messageOf(error)}</Callout>;
  }
  const length = `${counted(plan.frameCount, 'frame')}, ${+(plan.frameCount / plan.frameRate).toFixed(2)} s.`;
  return <Hint>{[length, ...plan.notes].join(' ')}</Hint>;
}

export function OutputFields({ output, onChange, sourceFrames }: OutputProps & { sourceFrames: number }) {
  const missing = useMissingCodecs(output);
  const lacking = 'This browser cannot encode it at this size.';
  const formats = (['mp4', 'webm', 'gif', 'png'] as const).map((value) => ({
    value,
    label: MOVIE_FILES[value].label,
    tip: missing.includes(value) ? lacking : FORMAT_TIPS[value],
    disabled: missing.includes(value),
  }));
  return (
    <>
      <Segmented
        label="Format"
        bare
        value={output.format}
        options={formats}
        onChange={(format) => onChange({ format })}
      />
      {missing.includes(output.format) && (
        <Callout tone="warning">
          This browser cannot encode {MOVIE_FILES[output.format].label} at this size. Choose another format or size.
        </Callout>
      )}
      <SizeFields value={output} presets={MOVIE_SIZES} largest={LARGEST_MOVIE_SIDE} onChange={onChange} />
      <NumberField
        label="Frame rate"
        tip="Frames a second."
        unit="fps"
        min={1}
        max={120}
        value={output.frameRate}
        onChange={(frameRate) => onChange({ frameRate })}
      />
      <NumberField
        label="Duration"
        tip="Leave it empty to record everything once."
        unit="s"
        min={0.01}
        max={3600}
        placeholder="All"
        value={output.duration ?? undefined}
        onChange={(duration) => onChange({ duration })}
        onClear={() => onChange({ duration: null })}
      />
      <NumberField
        label="Start time"
        tip="Where on the timeline the movie starts."
        unit="s"
        min={0}
        max={3600}
        value={output.startTime}
        onChange={(startTime) => onChange({ startTime })}
      />
      {output.format === 'png' && (
        <More label="File names">
          <TextField
            label="Prefix"
            tip="What each PNG's name starts with; up to 40 characters."
            value={output.prefix}
            onChange={(prefix) => onChange({ prefix })}
          />
          <NumberField
            label="First number"
            whole
            min={0}
            max={1e9}
            value={output.firstNumber}
            onChange={(firstNumber) => onChange({ firstNumber })}
          />
        </More>
      )}
      <PlanSummary output={output} sourceFrames={sourceFrames} />
    </>
  );
}
