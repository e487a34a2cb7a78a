import type { LucideIcon } from 'lucide-react';
import { ToggleGroup } from 'radix-ui';
import { attempt } from '../../store/engine/notices.ts';
import { Field, type FieldProps } from './field.tsx';
import { Tip } from './tip.tsx';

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
