import type { LucideIcon } from 'lucide-react';
import { ToggleGroup } from 'radix-ui';
import { useId, useState, type ComponentProps, type ReactNode } from 'react';
import { DataError } from '../../core/model/data-error.ts';
import { formatLandmarkList, parseLandmarkList } from '../../core/model/landmark-list.ts';
import { attempt } from '../../store/engine/notices.ts';
import { Tip } from './button.tsx';

interface FieldProps<Value> {
  label: string;
  /** What it does, in the field's words. */
  tip?: string;
  /** Leaves the label to screen readers, as in a toolbar or a table row. */
  bare?: boolean;
  disabled?: boolean;
  value: Value;
  /** What it throws is shown to the user. */
  onChange(value: Value): unknown;
}

type Labelling = Pick<FieldProps<unknown>, 'label' | 'tip' | 'bare'>;

/** A labelled row. `children` gets the id that its control must carry. */
export function Field({ label, tip, bare, children }: Labelling & { children(id: string): ReactNode }) {
  const id = useId();
  return (
    <div className={bare ? 'field bare' : 'field'} title={bare ? (tip ?? label) : undefined}>
      <Tip text={bare ? undefined : tip}>
        <label htmlFor={id} id={`${id}-label`} className={bare ? 'unseen' : undefined}>
          {label}
        </label>
      </Tip>
      <div className="control">{children(id)}</div>
    </div>
  );
}

export interface Option<Value> {
  readonly value: Value;
  readonly label: string;
  readonly tip?: string;
  readonly disabled?: boolean;
  /** In a segmented control, shown in place of the label. */
  readonly icon?: LucideIcon;
}

interface ChoiceProps<Value> extends Omit<FieldProps<Value>, 'onChange'> {
  onChange(value: NoInfer<Value>): unknown;
  /** A bare value is its own label. */
  options: readonly (Option<Value> | Value)[];
}

const optionsOf = <Value extends string | number>(options: ChoiceProps<Value>['options']): Option<Value>[] =>
  options.map((option) => (typeof option === 'object' ? option : { value: option, label: `${option}` }));

export function Select<Value extends string | number>({ value, onChange, disabled, ...props }: ChoiceProps<Value>) {
  const options = optionsOf(props.options);
  const chosen = options.findIndex((option) => option.value === value);
  return (
    <Field {...props}>
      {(id) => (
        <select
          id={id}
          value={`${value}`}
          disabled={disabled}
          onChange={({ target }) => {
            const picked = options.find((option) => `${option.value}` === target.value);
            if (picked) attempt(() => onChange(picked.value), id);
          }}
        >
          {chosen < 0 && (
            <option value={`${value}`} hidden>
              Choose…
            </option>
          )}
          {options.map((option) => (
            <option key={option.value} value={option.value} disabled={option.disabled} title={option.tip}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** Two to five choices, all in sight. */
export function Segmented<Value extends string | number>({ value, onChange, disabled, ...props }: ChoiceProps<Value>) {
  return (
    <Field {...props}>
      {(id) => (
        <ToggleGroup.Root type="single" className="segmented" aria-labelledby={`${id}-label`} value={`${value}`}>
          {optionsOf(props.options).map(({ icon: Icon, ...option }) => (
            <Tip key={option.value} text={option.tip ?? (Icon && option.label)}>
              <ToggleGroup.Item
                value={`${option.value}`}
                aria-label={option.label}
                disabled={disabled || option.disabled}
                onClick={() => option.value !== value && attempt(() => onChange(option.value), id)}
              >
                {Icon ? <Icon size={15} aria-hidden /> : option.label}
              </ToggleGroup.Item>
            </Tip>
          ))}
        </ToggleGroup.Root>
      )}
    </Field>
  );
}

export function Checkbox({ label, tip, bare, value, onChange, disabled }: FieldProps<boolean>) {
  return (
    <Tip text={bare ? undefined : tip}>
      <label className="checkbox" title={bare ? (tip ?? label) : undefined}>
        <input
          type="checkbox"
          checked={value}
          disabled={disabled}
          onChange={({ target }) => attempt(() => onChange(target.checked), label)}
        />
        <span className={bare ? 'unseen' : undefined}>{label}</span>
      </label>
    </Tip>
  );
}

interface SliderProps extends FieldProps<number> {
  min: number;
  max: number;
  /** Default: a hundredth of the range. */
  step?: number;
  /** The read-out; empty for none. */
  format?(value: number): string;
}

/** Reports every move: give its edits a merge key. */
export function Slider({ value, onChange, disabled, min, max, step, format, ...labelling }: SliderProps) {
  const shown = format ? format(value) : `${+value.toPrecision(3)}`;
  return (
    <Field {...labelling}>
      {(id) => (
        <>
          <input
            id={id}
            type="range"
            {...{ min, max, value, disabled }}
            step={step ?? (max - min) / 100}
            aria-valuetext={shown || undefined}
            onChange={({ target }) => attempt(() => onChange(target.valueAsNumber), id)}
          />
          {shown && <span className="read-out">{shown}</span>}
        </>
      )}
    </Field>
  );
}

/** A colour as `#rrggbb`. Reports every move: give its edits a merge key. */
export function ColourField({ value, onChange, disabled, ...labelling }: FieldProps<string>) {
  return (
    <Field {...labelling}>
      {(id) => (
        <input
          id={id}
          type="color"
          {...{ value, disabled }}
          onChange={({ target }) => attempt(() => onChange(target.value), id)}
        />
      )}
    </Field>
  );
}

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
