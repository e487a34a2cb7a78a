import { Crosshair } from 'lucide-react';
import type { SetPlan } from '../../../../core/features/photos/prepare/plan.ts';
import type { Fill, PreparationStep, StepOf } from '../../../../core/features/photos/prepare/step-settings.ts';
import { pickOnPhoto, type Picking } from '../../../../store/features/photos/steps.ts';
import { Button, ColourField, NumberField, Segmented, Select } from '../../../controls/index.ts';

export interface StepProps<Name extends PreparationStep['step']> {
  step: StepOf<Name>;
  /** The set as it reaches the step. */
  set: SetPlan;
  change(fields: Partial<StepOf<Name>>, merge?: string): void;
}

interface PixelProps<Key extends string> {
  step: Partial<Record<NoInfer<Key>, number>>;
  change(fields: Partial<Record<NoInfer<Key>, number>>): void;
  /** The label of each field. */
  labels: Record<Key, string>;
  /** What an empty field means, where one is allowed. */
  empty?: string;
  min?: number;
  unit?: string;
  fractions?: boolean;
}

/** Some of a step's lengths or positions. */
export function PixelFields<Key extends string>({
  step,
  change,
  labels,
  empty,
  min,
  unit = 'px',
  fractions,
}: PixelProps<Key>) {
  return (Object.keys(labels) as Key[]).map((key) => {
    const set = (value?: number) => change({ [key]: value } as Record<Key, number>);
    const optional = empty === undefined ? {} : { placeholder: empty, onClear: () => set() };
    return (
      <NumberField
        key={key}
        label={labels[key]}
        unit={unit}
        whole={!fractions}
        min={min}
        value={step[key]}
        onChange={set}
        {...optional}
      />
    );
  });
}

export const SIDES = { width: 'Width', height: 'Height' };

export function PickButton({ label, picking }: { label: string; picking: Picking }) {
  return (
    <Button icon={Crosshair} wide tip={picking.prompt} onClick={() => pickOnPhoto(picking)}>
      {label}
    </Button>
  );
}

const CLEAR = '#00000000';

export function FillField({
  step: { fill },
  change,
}: {
  step: { fill: Fill };
  change(fields: { fill: Fill }, merge?: string): void;
}) {
  const kind = typeof fill !== 'string' ? 'patch' : fill === CLEAR ? 'none' : 'colour';
  const fills = { colour: '#ffffff', none: CLEAR, patch: { x: 0, y: 0, width: 10, height: 10 } };
  return (
    <>
      <Segmented
        label="Fill"
        value={kind}
        options={
          [
            { value: 'colour', label: 'Colour' },
            { value: 'patch', label: 'Patch', tip: 'The median colour of a patch of each photo' },
            { value: 'none', label: 'None', tip: 'Transparent; white in a JPEG' },
          ] as const
        }
        onChange={(chosen) => change({ fill: fills[chosen] })}
      />
      {typeof fill !== 'string' ? (
        <PickButton
          label={`${fill.width} × ${fill.height} px at ${fill.x}, ${fill.y}`}
          picking={{
            kind: 'box',
            prompt: 'Drag over the patch to take the colour from.',
            take: (box) => change({ fill: box }),
          }}
        />
      ) : (
        kind === 'colour' && (
          <ColourField
            label="Fill colour"
            value={fill.slice(0, 7)}
            onChange={(colour) => change({ fill: colour }, 'fill')}
          />
        )
      )}
    </>
  );
}

interface EndsProps {
  step: StepOf<'level' | 'align'>;
  set: SetPlan;
  change(fields: { first?: string; second?: string }): void;
  count?: number;
}

/** The one or two landmarks that a step rests on. */
export function EndFields({ step, set, change, count = 2 }: EndsProps) {
  const names = set.template.landmarks.map(({ name }) => name);
  const options = names.map((name, at) => ({ value: name, label: name === `${at + 1}` ? name : `${at + 1}  ${name}` }));
  const nameOf = (called: string | number) =>
    names.find((name) => name === called) ?? names[Number(called) - 1] ?? `${called}`;
  return (['first', 'second'] as const)
    .slice(0, count)
    .map((end, at) => (
      <Select
        key={end}
        label={['Landmark', 'and'][at]}
        value={nameOf(step[end])}
        options={options}
        onChange={(name) => change({ [end]: name })}
      />
    ));
}
