import { useEffect, useState } from 'react';
import { planMovie, type MoviePlan } from '../../../core/features/record/movie-plan.ts';
import { MOVIE_FORMATS, outputParams } from '../../../core/features/record/params.ts';
import type { MovieFormat, MovieOutput } from '../../../core/features/record/settings.ts';
import { counted } from '../../../core/model/wording.ts';
import type { Values } from '../../../core/params/param.ts';
import { messageOf } from '../../../store/engine/notices.ts';
import { Callout, Hint, More, ParamFields, Select, type ChangeParams } from '../../controls/index.ts';

interface SizeProps {
  params: Pick<typeof outputParams, 'width' | 'height'>;
  values: Values<SizeProps['params']>;
  presets: readonly (readonly [name: string, width: number, height: number])[];
  onChange: ChangeParams<SizeProps['params']>;
}

export function SizeFields({ presets, ...form }: SizeProps) {
  const chosen = presets.findIndex(([, width, height]) => width === form.values.width && height === form.values.height);
  const options = presets.map(([name, width, height], at) => ({ value: at, label: `${name}, ${width} × ${height}` }));
  return (
    <>
      <Select
        label="Size"
        tip="In pixels, whatever the size of the window."
        value={chosen}
        options={chosen < 0 ? [...options, { value: -1, label: 'Custom' }] : options}
        onChange={(at) => form.onChange({ width: presets[at][1], height: presets[at][2] }, 'change "Size"')}
      />
      <ParamFields {...form} only={['width', 'height']} />
    </>
  );
}

interface OutputForm {
  params: typeof outputParams;
  values: MovieOutput;
  onChange: ChangeParams<typeof outputParams>;
}

export const BACKDROP = ['caption', 'background', 'transparent'] as const;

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

export function OutputFields({ sourceFrames, ...form }: OutputForm & { sourceFrames: number }) {
  const { format } = form.values;
  const missing = useMissingCodecs(form.values);
  const ruledOut = Object.fromEntries(missing.map((each) => [each, 'This browser cannot encode it at this size.']));
  return (
    <>
      <ParamFields {...form} only={['format']} live={{ format: { bare: true, ruledOut } }} />
      {missing.includes(format) && (
        <Callout tone="warning">
          This browser cannot encode {MOVIE_FORMATS[format].label} at this size. Choose another format or size.
        </Callout>
      )}
      <SizeFields {...form} presets={MOVIE_SIZES} />
      <ParamFields {...form} only={['frameRate', 'duration', 'startTime']} />
      {format === 'png' && (
        <More label="File names">
          <ParamFields {...form} only={['prefix', 'firstNumber']} />
        </More>
      )}
      <PlanSummary output={form.values} sourceFrames={sourceFrames} />
    </>
  );
}
