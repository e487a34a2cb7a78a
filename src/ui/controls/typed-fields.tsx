import { useState, type ComponentProps } from 'react';
import { DataError } from '../../core/model/data-error.ts';
import { formatLandmarkList, parseLandmarkList } from '../../core/model/landmark-list.ts';
import { attempt } from '../../store/engine/notices.ts';
import { Field, type FieldProps } from './field.tsx';

interface DraftProps extends Omit<ComponentProps<'input'>, 'value'> {
  value: string;
  commit(text: string): unknown;
  /** The text after an arrow key: 1 for up, -1 for down. */
  stepped?(text: string, direction: number): string;
}

/** What is typed counts on Enter or on leaving, so that it is one undoable edit. Esc takes it back. */
function DraftInput({ value, commit, stepped, ...rest }: DraftProps) {
  const [draft, setDraft] = useState<string>();
  function finish(text = draft) {
    setDraft(undefined);
    if (text !== undefined) attempt(() => text === value || commit(text), rest.id);
  }
  return (
    <input
      type="text"
      autoComplete="off"
      spellCheck={false}
      {...rest}
      value={draft ?? value}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={() => finish()}
      onKeyDown={(event) => {
        const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
        if (event.key === 'Enter') finish();
        else if (event.key === 'Escape') setDraft(undefined);
        else if (direction && stepped) {
          event.preventDefault();
          finish(stepped(draft ?? value, direction));
        }
      }}
    />
  );
}

export function TextField({ value, onChange, disabled, placeholder, ...labelling }: FieldProps<string> & Placeholder) {
  return (
    <Field {...labelling}>
      {(id) => <DraftInput id={id} value={value} commit={onChange} disabled={disabled} placeholder={placeholder} />}
    </Field>
  );
}

interface Placeholder {
  placeholder?: string;
}

interface NumberProps extends Omit<FieldProps<number>, 'value'>, Placeholder {
  /** Undefined and NaN show as empty. */
  value: number | undefined;
  min?: number;
  max?: number;
  /** Of the arrow keys. Default: 1. */
  step?: number;
  whole?: boolean;
  unit?: string;
  /** Significant digits shown. Default: 8. */
  digits?: number;
  /** Allows an empty field. */
  onClear?(): unknown;
}

const numberIn = (text: string) => (text.trim() === '' ? NaN : Number(text.replace(',', '.').replace('−', '-')));

export function NumberField(props: NumberProps) {
  const { label, value, min = -Infinity, max = Infinity, step = 1, whole, unit, digits = 8 } = props;
  const shown = (number: number) => (Number.isFinite(number) ? `${whole ? number : +number.toPrecision(digits)}` : '');
  const clamped = (number: number) => Math.min(max, Math.max(min, number));
  function commit(text: string) {
    if (text.trim() === '' && props.onClear) return props.onClear();
    const number = numberIn(text);
    // "1,000" is a thousand to some and one to others.
    const ambiguous = /^\s*-?[1-9]\d{0,2},\d{3}\s*$/.test(text);
    if (!ambiguous && Number.isFinite(number) && number === clamped(number) && (!whole || Number.isInteger(number)))
      return props.onChange(number);
    const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : '';
    const hint = ambiguous ? ' Write it without a comma.' : '';
    throw new DataError(`${label} takes a ${whole ? 'whole ' : ''}number${range}, not "${text}".${hint}`);
  }
  return (
    <Field label={label} tip={props.tip} bare={props.bare}>
      {(id) => (
        <>
          <DraftInput
            id={id}
            className="number"
            inputMode="decimal"
            value={shown(value ?? NaN)}
            commit={commit}
            stepped={(text, direction) => shown(clamped((numberIn(text) || 0) + direction * step))}
            disabled={props.disabled}
            placeholder={props.placeholder}
          />
          {unit && <span className="unit">{unit}</span>}
        </>
      )}
    </Field>
  );
}

/** Typed as in R (`1:5,20,21`), given as 0-based indices below `count`. */
export function LandmarkListField(props: FieldProps<readonly number[]> & Placeholder & { count: number }) {
  const { value, onChange, count, placeholder = '1:5,20,21', ...rest } = props;
  return (
    <TextField
      {...rest}
      placeholder={placeholder}
      value={formatLandmarkList(value)}
      onChange={(text) => onChange(text.trim() === '' ? [] : parseLandmarkList(text, count))}
    />
  );
}
