import { Crosshair } from 'lucide-react';
import type { ComponentProps } from 'react';
import { anchorsOf } from '../../../../core/features/photos/prepare/align-step.ts';
import { subset } from '../../../../core/features/photos/prepare/pixel-steps.ts';
import type { Fill, SetPlan } from '../../../../core/features/photos/prepare/plan.ts';
import type { StepKind } from '../../../../core/features/photos/prepare/step-kind.ts';
import { STEP_KINDS, type PreparationStep, type StepOf } from '../../../../core/features/photos/prepare/steps.ts';
import { positionsOf, type Position } from '../../../../core/image/plane.ts';
import type { Param, Params, Values } from '../../../../core/params/param.ts';
import { pickOnPhoto, type Picking } from '../../../../store/features/photos/steps.ts';
import { currentSpecimen } from '../../../../store/view/selection.ts';
import {
  Button,
  ColourField,
  Hint,
  More,
  NumberField,
  ParamFields,
  Row,
  Segmented,
  Select,
} from '../../../controls/index.ts';
import { FeaturesField } from '../fields.tsx';

interface StepProps<Step = PreparationStep> {
  step: Step;
  /** The set as it reaches the step. */
  set: SetPlan;
  change(fields: Values, merge?: string): void;
}

const PickButton = ({ label = 'Draw on a photo', ...picking }: Picking & { label?: string }) => (
  <Button icon={Crosshair} wide tip={picking.prompt} onClick={() => pickOnPhoto(picking)}>
    {label}
  </Button>
);

const FILLS = { colour: '#ffffff', patch: { x: 0, y: 0, width: 10, height: 10 }, none: '#00000000' };
const FILL_OPTIONS = [
  { value: 'colour', label: 'Colour' },
  { value: 'patch', label: 'Patch', tip: 'The median colour of a patch of each photo' },
  { value: 'none', label: 'None', tip: 'Transparent; white in a JPEG' },
] as const;

function FillField({ value, onChange }: { value: Fill; onChange(fill: Fill, merge?: string): void }) {
  const kind = typeof value !== 'string' ? 'patch' : value === FILLS.none ? 'none' : 'colour';
  return (
    <>
      <Segmented label="Fill" value={kind} options={FILL_OPTIONS} onChange={(chosen) => onChange(FILLS[chosen])} />
      {typeof value !== 'string' ? (
        <PickButton
          label={`${value.width} × ${value.height} px at ${value.x}, ${value.y}`}
          kind="box"
          prompt="Drag over the patch to take the colour from."
          take={onChange}
        />
      ) : (
        kind === 'colour' && (
          <ColourField label="Fill colour" value={value.slice(0, 7)} onChange={(colour) => onChange(colour, 'fill')} />
        )
      )}
    </>
  );
}

/** The field of a kind that several steps have. */
function ownField(
  of: Param,
  value: unknown,
  { template }: SetPlan,
  onChange: (value: unknown, merge?: string) => void,
) {
  if (of.type !== 'own') return null;
  if (of.kind === 'fill') return <FillField value={value as Fill} onChange={onChange} />;
  if (of.kind === 'features') return <FeaturesField {...{ of, template, onChange }} value={value as string[]} />;
  if (of.kind !== 'landmark') return null;
  const names = template.landmarks.map(({ name }) => name);
  const options = names.map((name, at) => ({ value: name, label: name === `${at + 1}` ? name : `${at + 1}  ${name}` }));
  const called = names.find((name) => name === value) ?? names[Number(value) - 1] ?? `${value}`;
  return <Select label={of.label} value={called} options={options} onChange={onChange} />;
}

/** A step's declared fields, with what its form adds to them. */
function Fields({
  step,
  set,
  change,
  extra,
  ...rest
}: StepProps & Pick<ComponentProps<typeof ParamFields<Params>>, 'only' | 'without' | 'live' | 'extra'>) {
  const { params }: StepKind = STEP_KINDS[step.step];
  const values: Values = step;
  const own = Object.entries(params).map(([key, of]) => [
    key,
    ownField(of, values[key], set, (value, merge) => change({ [key]: value }, merge)),
  ]);
  return (
    <ParamFields
      {...{ params, values, ...rest }}
      extra={{ ...Object.fromEntries(own), ...extra }}
      onChange={(fields, _label, merge) => change(fields, merge)}
    />
  );
}

function CoordinateFields({ step: { coordinates }, change }: StepProps<StepOf<'align'>>) {
  if (coordinates.length > 2)
    return (
      <Hint>
        {coordinates.length} points are given. They are saved with the steps, so another set can be aligned to them.
      </Hint>
    );
  return coordinates.map((position, point) => (
    <Row key={point}>
      {position.map((value, axis) => (
        <NumberField
          key={axis}
          label={`${'xy'[axis]}${point + 1}`}
          value={value}
          onChange={(typed) =>
            change({ coordinates: coordinates.map((each, at) => (at === point ? each.with(axis, typed) : each)) })
          }
        />
      ))}
    </Row>
  ));
}

function AlignForm(props: StepProps<StepOf<'align'>>) {
  const { step, set, change } = props;
  const names = set.photos.map(({ name }) => name);
  /** Given coordinates are where the landmarks to align on lie on the selected photo, or else on the first. */
  function retarget(fields: Values = {}) {
    const next = { ...step, ...fields };
    const photo = set.photos.find(({ name }) => name === currentSpecimen()?.name) ?? set.photos.at(0);
    const coordinates = photo && next.to === 'coordinates' ? positionsOf(photo.landmarks, anchorsOf(set, next)) : [];
    change({ ...fields, coordinates, reference: next.reference || names.at(0) });
  }
  const coordinates = (
    <>
      <CoordinateFields {...props} />
      <Button wide onClick={() => retarget()}>
        Take from the selected photo
      </Button>
    </>
  );
  const side = { empty: step.to === 'reference' ? 'the reference’s' : 'the average' };
  return (
    <>
      <Fields
        {...props}
        without={['width', 'height']}
        live={{ reference: { names } }}
        extra={{ coordinates }}
        change={(fields, merge) =>
          fields.method || fields.features || fields.to ? retarget(fields) : change(fields, merge)
        }
      />
      <More label="Canvas">
        <Fields {...props} only={['width', 'height']} live={{ width: side, height: side }} />
      </More>
    </>
  );
}

const KEEP_OR_DROP = ['Keep', 'Drop'];
const SWITCHES = ['points', 'numbers', 'lines'];

export function StepForm(props: StepProps) {
  const { step, set, change } = props;
  switch (step.step) {
    case 'align':
      return <AlignForm {...props} step={step} />;
    case 'resize': {
      const side = { unit: step.unit === 'percent' ? '%' : 'px' };
      const widthIn = (unit: unknown) => (unit === 'percent' ? 50 : set.photos.at(0)?.width);
      const height = step.width && step.height && (
        <Hint>
          With both sides given, the photos may be stretched, which changes their shape and drops their scale.
        </Hint>
      );
      const follow = (fields: Values) =>
        change(fields.unit ? { ...fields, width: widthIn(fields.unit), height: undefined } : fields);
      return <Fields {...props} live={{ width: side, height: side }} extra={{ height }} change={follow} />;
    }
    case 'rotate': {
      const take = ([x, y]: Position) => change({ x, y });
      const y = <PickButton label="Pick on a photo" kind="point" prompt="Click the point to turn about." take={take} />;
      return <Fields {...props} extra={{ y }} />;
    }
    case 'crop':
      return (
        <>
          <PickButton kind="box" prompt="Drag over the part to keep." take={(box) => change({ ...box })} />
          <Fields {...props} />
        </>
      );
    case 'mask': {
      const box = (
        <Row>
          <PickButton kind="box" prompt="Drag the box that the oval fills." take={(drawn) => change({ box: drawn })} />
          {step.box && <Button onClick={() => change({ box: undefined })}>Fit to features</Button>}
        </Row>
      );
      const prompt = 'Click each corner, then press Enter or click the first again.';
      const polygon = (
        <PickButton kind="polygon" prompt={prompt} take={(corners) => change({ shape: 'polygon', polygon: corners })} />
      );
      return (
        <Fields {...props} without={[step.shape === 'oval' && !!step.box && 'features']} extra={{ box, polygon }} />
      );
    }
    case 'subset':
      return (
        <>
          <Segmented
            label={subset.params.keep.label}
            value={step.keep ? 'Keep' : 'Drop'}
            options={KEEP_OR_DROP}
            onChange={(chosen) => change({ keep: chosen === 'Keep' })}
          />
          <Fields {...props} without={['keep']} />
          <Hint>For later steps and the exported files. The study keeps all its landmarks.</Hint>
        </>
      );
    case 'marks':
      return (
        <>
          <Row>
            <Fields {...props} only={SWITCHES} />
          </Row>
          <Fields {...props} without={SWITCHES} />
        </>
      );
    default:
      return <Fields {...props} />;
  }
}
