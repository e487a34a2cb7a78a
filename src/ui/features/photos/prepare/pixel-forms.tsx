import { LABEL_PLACES } from '../../../../core/features/photos/prepare/step-settings.ts';
import {
  Button,
  Checkbox,
  ColourField,
  Hint,
  NumberField,
  Row,
  Segmented,
  Select,
  TextField,
} from '../../../controls/index.ts';
import { FeaturesField } from '../features-field.tsx';
import { worded } from '../worded.ts';
import { FillField, PickButton, PixelFields, type StepProps } from './step-fields.tsx';

export function MaskForm(props: StepProps<'mask'>) {
  const { step, set, change } = props;
  const { shape, box } = step;
  const takeCorners = (corners: readonly (readonly [number, number])[]) =>
    change({ shape: 'polygon', polygon: corners.map(([x, y]) => [x, y]) });
  const drawing = {
    kind: 'polygon',
    prompt: 'Click each corner, then press Enter or click the first again.',
    take: takeCorners,
  } as const;
  return (
    <>
      <Segmented
        label="Shape"
        value={shape}
        options={worded({ features: 'Features', oval: 'Oval', polygon: 'Polygon' })}
        onChange={(chosen) => change({ shape: chosen })}
      />
      {(shape === 'features' || (shape === 'oval' && !box)) && (
        <FeaturesField template={set.template} value={step.features} onChange={(features) => change({ features })} />
      )}
      {shape === 'features' && (
        <Checkbox
          label="Smooth outline"
          tip="Join the landmarks by a curve"
          value={step.smooth}
          onChange={(smooth) => change({ smooth })}
        />
      )}
      {shape === 'oval' && (
        <Row>
          <PickButton
            label="Draw on a photo"
            picking={{
              kind: 'box',
              prompt: 'Drag the box that the oval fills.',
              take: (drawn) => change({ box: drawn }),
            }}
          />
          {box && <Button onClick={() => change({ box: undefined })}>Fit to features</Button>}
        </Row>
      )}
      {shape === 'polygon' && <PickButton label="Draw on a photo" picking={drawing} />}
      <PixelFields {...props} labels={{ expand: 'Expand' }} fractions />
      <PixelFields {...props} labels={{ feather: 'Feather' }} fractions min={0} />
      <Checkbox
        label="Reverse"
        tip="Hide what is inside, and keep the rest"
        value={step.reverse}
        onChange={(reverse) => change({ reverse })}
      />
      <FillField {...props} />
    </>
  );
}

export const BlurForm = (props: StepProps<'blur'>) => (
  <PixelFields {...props} labels={{ radius: 'Radius (σ)' }} fractions min={0} />
);

export const SharpenForm = (props: StepProps<'sharpen'>) => (
  <>
    <PixelFields {...props} labels={{ radius: 'Radius (σ)' }} fractions min={0} />
    <NumberField
      label="Amount"
      min={0}
      max={20}
      step={0.1}
      value={props.step.amount}
      onChange={(amount) => props.change({ amount })}
    />
  </>
);

export const SubsetForm = ({ step, set, change }: StepProps<'subset'>) => (
  <>
    <Segmented
      label="Landmarks"
      value={step.keep ? 'keep' : 'drop'}
      options={worded({ keep: 'Keep', drop: 'Drop' })}
      onChange={(choice) => change({ keep: choice === 'keep' })}
    />
    <FeaturesField
      template={set.template}
      none="Choose…"
      value={step.features}
      onChange={(features) => change({ features })}
    />
    <Hint>For later steps and the exported files. The study keeps all its landmarks.</Hint>
  </>
);

export function MarksForm(props: StepProps<'marks'>) {
  const { step, change } = props;
  return (
    <>
      <Row>
        <Checkbox label="Points" value={step.points} onChange={(points) => change({ points })} />
        <Checkbox label="Numbers" value={step.numbers} onChange={(numbers) => change({ numbers })} />
        <Checkbox
          label="Lines"
          tip="The template’s links and curves"
          value={step.lines}
          onChange={(lines) => change({ lines })}
        />
      </Row>
      <PixelFields {...props} labels={{ size: 'Point size' }} fractions min={1} />
      <ColourField label="Point colour" value={step.colour} onChange={(colour) => change({ colour }, 'colour')} />
      <ColourField
        label="Line colour"
        value={step.lineColour}
        onChange={(lineColour) => change({ lineColour }, 'lines')}
      />
    </>
  );
}

export function LabelForm(props: StepProps<'label'>) {
  const { step, change } = props;
  return (
    <>
      <TextField
        label="Text"
        tip="{name} is the photo’s name, {number} its place in the set, and {age} its cell in the column “age”"
        value={step.text}
        onChange={(text) => change({ text })}
      />
      <Select label="Place" value={step.place} options={LABEL_PLACES} onChange={(place) => change({ place })} />
      <PixelFields {...props} labels={{ size: 'Size' }} min={4} />
      <ColourField label="Colour" value={step.colour} onChange={(colour) => change({ colour }, 'colour')} />
    </>
  );
}
