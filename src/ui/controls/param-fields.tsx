import { Fragment, useId, useState, type ReactNode } from 'react';
import { sameSource } from '../../core/model/sameness.ts';
import {
  applies,
  choiceOf,
  valuesOf,
  type Choices,
  type NumberRange,
  type Param,
  type Params,
  type Values,
} from '../../core/params/param.ts';
import { Checkbox, ColourField, NumberField, Segmented, Select, Slider, TextField } from './fields.tsx';
import { More } from './layout.tsx';
import { NameField, StudyField } from './study-fields.tsx';

/** What only the study or a result can say of a field. */
export interface Live extends Pick<NumberRange, 'min' | 'max' | 'step' | 'unit'> {
  readonly label?: string;
  readonly help?: string;
  readonly empty?: string;
  /** Makes the field a choice among these, whatever its type. */
  readonly choices?: Choices;
  readonly hidden?: boolean;
  readonly disabled?: boolean;
  /** Leaves the label to screen readers. */
  readonly bare?: boolean;
  /** What is in effect, shown in place of what is stored. */
  readonly value?: unknown;
  /** Choices that cannot be made now: true, or the reason. */
  readonly ruledOut?: Readonly<Record<string, string | boolean>>;
  /** The specimens, columns or texts on offer. */
  readonly names?: readonly string[];
}

interface ParamProps extends Live {
  readonly of: Param;
  onChange(value: unknown): unknown;
}

function readOut(value: number, unit = ''): string {
  if (unit === '%') return `${Math.round(100 * value)}%`;
  const digits = +value.toPrecision(3);
  return unit === '×' ? `×${digits}` : `${digits} ${unit}`.trim();
}

/** The field of one setting. */
function ParamField({ of: declared, value, onChange, hidden, disabled, bare, ruledOut, names, ...live }: ParamProps) {
  if (hidden || declared.type === 'own') return null;
  const of = { ...declared, ...live, ...(live.choices && { type: 'choice' as const, choices: live.choices }) } as Param;
  const common = { label: of.label, tip: of.help, disabled, bare, onChange };
  const text = value as string | undefined;
  if (names) return <NameField {...{ of, names, disabled, bare, onChange }} value={text} />;
  switch (of.type) {
    case 'switch': {
      if (of.initial !== undefined || !of.empty) return <Checkbox {...common} value={value === true} />;
      const options = [{ value: '', label: of.empty }, 'Yes', 'No'];
      return (
        <Select
          {...common}
          options={options}
          value={value === undefined ? '' : value ? 'Yes' : 'No'}
          onChange={(chosen) => onChange(chosen ? chosen === 'Yes' : undefined)}
        />
      );
    }
    case 'number': {
      const { min, max, whole, step, unit } = of;
      const number = value as number;
      if (of.slider) {
        const range = { min: min ?? 0, max: max ?? 1, step: step ?? (whole ? 1 : undefined) };
        return <Slider {...common} {...range} value={number} format={(at) => readOut(at, unit)} />;
      }
      const onClear = of.initial === undefined && !of.required ? () => onChange(undefined) : undefined;
      return (
        <NumberField {...common} {...{ min, max, whole, step, unit, onClear }} placeholder={of.empty} value={number} />
      );
    }
    case 'choice': {
      const options = Object.keys(of.choices).map((key) => {
        const { label, help } = choiceOf(of.choices, key);
        const reason = ruledOut?.[key];
        return { value: key, label, tip: typeof reason === 'string' ? reason : help, disabled: !!reason };
      });
      const Control = of.segmented ? Segmented : Select;
      return <Control {...common} options={options} value={`${value}`} />;
    }
    case 'colour':
      // The browser's picker knows no alpha: a colour that is picked is opaque.
      return <ColourField {...common} value={(text ?? '#000000').slice(0, 7)} />;
    case 'text':
      return <TextField {...common} placeholder={of.empty} value={text ?? ''} />;
    default:
      return <StudyField {...{ of, value, disabled, bare, onChange }} />;
  }
}

/** `label` is for Undo. `merge` is set by a slider or a colour, which report every move: edits with one key are one step. */
export type ChangeParams<Of extends Params> = (fields: Partial<Values<Of>>, label: string, merge?: string) => unknown;

/** `also` gives the settings that change together with one. */
export type LiveFields<Of extends Params> = {
  readonly [Key in keyof Of]?: Live & { also?(value: Of[Key]['initial']): Partial<Values<Of>> };
};

interface FieldsProps<Of extends Params> {
  readonly params: Of;
  readonly values: Partial<Values<NoInfer<Of>>>;
  /** Just these, in this order. Default: all, the rare ones under More. */
  readonly only?: readonly (keyof NoInfer<Of> & string)[];
  /** Of no use for this study. */
  readonly without?: readonly (string | false)[];
  readonly live?: LiveFields<NoInfer<Of>>;
  /** What follows a setting's field, for as long as the setting counts. */
  readonly extra?: { readonly [Key in keyof NoInfer<Of>]?: ReactNode };
  /** Goes at the end of More. */
  readonly children?: ReactNode;
  readonly onChange: ChangeParams<NoInfer<Of>>;
}

/** What `ParamFields` needs for settings that last only as long as their panel or dialog. */
export function useLocalForm<Of extends Params>(params: Of, first?: () => Partial<Values<Of>>) {
  const [values, setValues] = useState(() => valuesOf(params, first?.()));
  return { params, values, onChange: (fields: Partial<Values<Of>>) => setValues({ ...values, ...fields }) };
}

/** The fields of the settings that count as the others stand. */
export function ParamFields<Of extends Params>(props: FieldsProps<Of>) {
  const { params, values, only, without = [], live, extra, children, onChange } = props;
  const form = useId();
  const keys = (only ?? Object.keys(params)).filter(
    (key) => params[key].field !== 'never' && !without.includes(key) && applies(params[key], values),
  );
  const rare = only ? [] : keys.filter((key) => params[key].field === 'more');
  const [unusual] = useState(rare.some((key) => !sameSource(values[key] ?? params[key].initial, params[key].initial)));
  function fieldOf(key: string) {
    const of = params[key];
    const merge = of.type === 'colour' || (of.type === 'number' && of.slider) ? `${form} ${key}` : undefined;
    const { also, ...now } = live?.[key] ?? {};
    const change = (value: unknown) =>
      onChange({ [key]: value, ...also?.(value) } as Partial<Values<Of>>, `change "${of.label}"`, merge);
    return (
      <Fragment key={key}>
        <ParamField of={of} value={values[key]} {...now} onChange={change} />
        {extra?.[key]}
      </Fragment>
    );
  }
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
