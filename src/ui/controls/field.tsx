import { useId, type ReactNode } from 'react';
import { Tip } from './tip.tsx';

export interface FieldProps<Value> {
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
