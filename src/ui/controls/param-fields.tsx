import { useState, type ReactNode } from 'react';
import { sameSource } from '../../core/model/sameness.ts';
import {
  applies,
  choiceLabel,
  type NumberRange,
  type Param,
  type Params,
  type Values,
} from '../../core/params/param.ts';
import { Checkbox, Segmented, Select } from './choice-fields.tsx';
import { More } from './layout.tsx';
import { StudyField } from './study-fields.tsx';
import { NumberField } from './typed-fields.tsx';

interface ParamProps {
  readonly of: Param;
  readonly value: unknown;
  readonly disabled?: boolean;
  onChange(value: unknown): unknown;
}

function NumberParam({ of, value, onChange, disabled }: ParamProps & { of: NumberRange }) {
  const { label, help, empty, initial, min, max, whole, step, unit } = of;
  const onClear = initial === undefined ? () => onChange(undefined) : undefined;
  return (
    <NumberField
      {...{ label, min, max, whole, step, unit, disabled, onChange, onClear }}
      tip={help}
      placeholder={empty}
      value={value as number | undefined}
    />
  );
}

/** The field of one setting. */
export function ParamField(props: ParamProps) {
  const { of, value, onChange, disabled } = props;
  const common = { label: of.label, tip: of.help, disabled, onChange };
  switch (of.type) {
    case 'switch': {
      if (of.initial !== undefined) return <Checkbox {...common} value={value === true} />;
      const options = [{ value: '', label: of.empty ?? 'Automatic' }, 'Yes', 'No'];
      return (
        <Select
          {...common}
          options={options}
          value={value === undefined ? '' : value ? 'Yes' : 'No'}
          onChange={(chosen) => onChange(chosen ? chosen === 'Yes' : undefined)}
        />
      );
    }
    case 'number':
      return <NumberParam {...props} of={of} />;
    case 'choice': {
      const options = Object.entries(of.choices).map(([key, words]) => ({
        value: key,
        label: choiceLabel(of.choices, key),
        tip: [words].flat().at(1),
      }));
      const Control = of.segmented ? Segmented : Select;
      return <Control {...common} options={options} value={`${value}`} />;
    }
    default:
      return <StudyField {...props} />;
  }
}

interface FieldsProps<Of extends Params> {
  readonly params: Of;
  readonly values: Partial<Values<NoInfer<Of>>>;
  /** Just these, in this order. Default: all, the rare ones under More. */
  readonly only?: readonly (keyof NoInfer<Of> & string)[];
  /** Of no use for this study. */
  readonly without?: readonly (string | false)[];
  /** Goes at the end of More. */
  readonly children?: ReactNode;
  onChange(fields: Partial<Values<NoInfer<Of>>>, label: string): unknown;
}

/** The fields of the settings that count as the others stand. `onChange` also gets a label for Undo. */
export function ParamFields<Of extends Params>({
  params,
  values,
  only,
  without = [],
  children,
  onChange,
}: FieldsProps<Of>) {
  const keys = (only ?? Object.keys(params)).filter(
    (key) => params[key].field !== 'never' && !without.includes(key) && applies(params[key], values),
  );
  const rare = only ? [] : keys.filter((key) => params[key].field === 'more');
  const [unusual] = useState(rare.some((key) => !sameSource(values[key] ?? params[key].initial, params[key].initial)));
  const fieldOf = (key: string) => (
    <ParamField
      key={key}
      of={params[key]}
      value={values[key]}
      onChange={(value) => onChange({ [key]: value } as Partial<Values<Of>>, `change "${params[key].label}"`)}
    />
  );
  return (
    <>
      {keys.filter((key) => !rare.includes(key)).map(fieldOf)}
      {rare.length > 0 && (
        <More open={unusual || undefined}>
          {rare.map(fieldOf)}
          {children}
        </More>
      )}
    </>
  );
}
