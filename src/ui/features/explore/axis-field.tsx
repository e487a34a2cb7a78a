import { DataError } from '../../../core/model/data-error.ts';
import { valueText } from '../../../core/model/value-text.ts';
import { dayOf } from '../../../core/stats/samples/attributes.ts';
import { NumberField, TextField } from '../../controls/index.ts';

interface Props {
  readonly label: string;
  readonly bare?: boolean;
  readonly isDate?: boolean;
  readonly step?: number;
  readonly value: number;
  onChange(value: number): void;
}

/** A number, or for a date its day, as the user typed it. */
export function typedValue(text: string, isDate?: boolean): number {
  const value = isDate ? dayOf(text.trim()) : text.trim() === '' ? NaN : Number(text.replace('−', '-'));
  if (!Number.isFinite(value))
    throw new DataError(`"${text}" is not ${isDate ? 'a date such as 2024-03-31' : 'a number'}.`);
  return value;
}

/** A value of a numeric attribute, typed as a date if the attribute holds dates. */
export function AxisField({ isDate, step, value, onChange, ...labelling }: Props) {
  if (!isDate) return <NumberField {...labelling} digits={6} step={step} value={value} onChange={onChange} />;
  return (
    <TextField
      {...labelling}
      value={valueText(value, { isDate })}
      onChange={(text) => onChange(typedValue(text, true))}
    />
  );
}
