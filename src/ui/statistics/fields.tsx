import type { ReactNode } from 'react';
import { quotedForFormula } from '../../core/stats/formula.ts';
import { setFactor } from '../../store/exploration-attributes.ts';
import { Button, Checkbox, Hint, More, NumberField, Select, TextField } from '../controls/index.ts';
import { attributesOf } from '../explore/attribute-choices.ts';
import { columnNames } from './columns.ts';
import type { FormProps } from './kind.ts';

interface ColumnProps {
  readonly form: FormProps;
  readonly field: 'group' | 'subgroup' | 'within' | 'individual' | 'side' | 'average';
  readonly label: string;
  readonly tip: string;
  /** What no column is called. Default: it must be chosen. */
  readonly none?: string;
}

export function ColumnField({ form: { sample, settings, edit }, field, label, tip, none }: ColumnProps) {
  const value = settings[field];
  const names = columnNames(sample);
  const options = [
    ...(none !== undefined || value === '' ? [{ value: '', label: none ?? 'Choose…' }] : []),
    ...names,
    ...(value === '' || names.includes(value) ? [] : [{ value, label: `${value} (gone)` }]),
  ];
  return (
    <Select label={label} tip={tip} value={value} options={options} onChange={(name) => edit({ [field]: name })} />
  );
}

export function GroupFields({ form }: { readonly form: FormProps }) {
  return (
    <>
      <ColumnField form={form} field="group" label="Groups" tip="The attribute whose groups are compared" />
      <ColumnField
        form={form}
        field="subgroup"
        label="Split by"
        none="Nothing"
        tip="Compare every combination with a second attribute"
      />
    </>
  );
}

export function WithinField({ form, tip }: { readonly form: FormProps; readonly tip?: string }) {
  return (
    <ColumnField
      form={form}
      field="within"
      label="Repeated on"
      none="Not repeated"
      tip={
        tip ??
        'For repeated measures, the attribute that names the individual. Permutations then keep within each individual.'
      }
    />
  );
}

/** A formula, with a button that adds each attribute to it. */
export function ModelField({
  form,
  placeholder,
  tip,
}: {
  readonly form: FormProps;
  readonly placeholder: string;
  readonly tip: string;
}) {
  const { sample, settings, edit } = form;
  const add = (name: string) =>
    edit({ model: [settings.model.trim(), quotedForFormula(name)].filter(Boolean).join(' + ') });
  return (
    <div className="statistics-model">
      <TextField
        label="Model"
        tip={tip}
        placeholder={placeholder}
        value={settings.model}
        onChange={(model) => edit({ model: model.trim() })}
      />
      <div className="statistics-chips" role="group" aria-label="Add to the model">
        {attributesOf(sample).map(({ name, kind }) => (
          <Button
            key={name}
            variant="quiet"
            tip={`Add to the model, as ${kind === 'factor' ? 'groups' : 'a number'}`}
            onClick={() => add(name)}
          >
            + {name}
          </Button>
        ))}
      </div>
    </div>
  );
}

/** Offers to take columns of whole numbers as groups. */
export function FactorFields({ form: { sample } }: { readonly form: FormProps }) {
  const attributes = attributesOf(sample);
  const columns = sample.table.columns.filter(({ name, factor }) => {
    const own = attributes.find((each) => each.name === name);
    return own?.kind === 'number'
      ? !own.isDate && own.values.every((value) => Number.isInteger(value) || Number.isNaN(value))
      : factor && own?.levels.every((level) => !Number.isNaN(Number(level)));
  });
  return columns.map(({ name, factor = false }) => (
    <Checkbox
      key={name}
      label={`Take ${name} as groups`}
      tip="Its numbers are codes, not quantities. This holds for every analysis and plot."
      value={factor}
      onChange={(isFactor) => setFactor(name, isFactor)}
    />
  ));
}

export const FormulaHint = () => (
  <Hint>
    a + b adds terms, a:b is their interaction, a * b is all three, a / b nests b in a. log(a) and factor(a) work too.
  </Hint>
);

interface MoreProps {
  readonly form: FormProps;
  /** Offer to average replicates and correct for size first. Default: true. */
  readonly adjustable?: boolean;
  readonly permutes?: boolean;
  readonly children?: ReactNode;
}

export function MoreFields({ form, adjustable = true, permutes = true, children }: MoreProps) {
  const { settings, edit } = form;
  return (
    <More>
      {children}
      {adjustable && (
        <>
          <ColumnField
            form={form}
            field="average"
            label="Average by"
            none="Nothing"
            tip="First average the replicates of each individual"
          />
          <Checkbox
            label="Correct for size"
            tip="First take out the regression of shape on log centroid size"
            value={settings.sizeCorrected}
            onChange={(sizeCorrected) => edit({ sizeCorrected })}
          />
        </>
      )}
      {permutes && (
        <NumberField
          label="Permutations"
          tip="Besides the observed order. With 999, the smallest p is 0.001."
          whole
          min={0}
          max={1e6}
          step={1000}
          value={settings.permutations}
          onChange={(permutations) => edit({ permutations })}
        />
      )}
      <NumberField
        label="Seed"
        tip="The same seed gives the same numbers"
        whole
        min={0}
        max={2 ** 31 - 1}
        value={settings.seed}
        onChange={(seed) => edit({ seed })}
      />
    </More>
  );
}
