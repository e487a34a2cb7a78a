import { FolderOpen } from 'lucide-react';
import { withTemplateParts } from '../../core/features/digitise/renumbering.ts';
import { addPairs } from '../../core/features/digitise/template-edits.ts';
import {
  formatLandmarkList,
  formatPairList,
  parseLandmarkList,
  parsePairList,
} from '../../core/model/landmark-list.ts';
import { rememberLast } from '../../core/model/remember.ts';
import { includedSpecimens, type Study } from '../../core/model/study.ts';
import { landmarkKeys, slotsNamed } from '../../core/model/template.ts';
import { counted, folded, listedNames } from '../../core/model/wording.ts';
import type { Param, Shapes } from '../../core/params/param.ts';
import { attributesIn, quotedForFormula } from '../../core/stats/models/formula.ts';
import { attributesOf, type Described } from '../../core/stats/samples/attributes.ts';
import { editStudy, useStudy } from '../../store/document/project.ts';
import { readShapes, setFactor } from '../../store/features/statistics/results.ts';
import { Button } from './button.tsx';
import { pickFiles } from './disk.ts';
import { Checkbox, Select, TextField } from './fields.tsx';
import { Callout, Hint } from './layout.tsx';

interface Props<Value> {
  readonly of: Pick<Param, 'label' | 'help' | 'empty'>;
  readonly value: Value;
  readonly bare?: boolean;
  readonly disabled?: boolean;
  onChange(value: Value): unknown;
}

/** Enough of a sample to tell groups from numbers. */
const described = rememberLast((study: Study): Described => {
  const names = includedSpecimens(study).map(({ name }) => name);
  return { names, sizes: new Float64Array(names.length).fill(1), table: study.table };
});

const useAttributes = () => attributesOf(described(useStudy()));

export function NameField({
  of,
  value,
  onChange,
  names,
  bare,
  disabled,
}: Props<string | undefined> & { names: readonly string[] }) {
  const options = [
    ...(of.empty !== undefined || !value ? [{ value: '', label: of.empty ?? 'Choose…' }] : []),
    ...names,
    ...(!value || names.includes(value) ? [] : [{ value, label: `${value} (gone)` }]),
  ];
  return (
    <Select
      label={of.label}
      tip={of.help}
      {...{ bare, disabled }}
      value={value ?? ''}
      options={options}
      onChange={(name) => onChange(name || undefined)}
    />
  );
}

const SPLIT = { label: 'Split by', help: 'Compare every combination with a second attribute', empty: 'Nothing' };

function GroupsField({ of, value = '', onChange, names }: Props<string | undefined> & { names: readonly string[] }) {
  const [first, second] = names.includes(value) ? [value] : attributesIn(value);
  const change = (a?: string, b?: string) => onChange(a && b && a !== b ? [a, b].map(quotedForFormula).join(':') : a);
  return (
    <>
      <NameField of={of} names={names} value={first} onChange={(name) => change(name, second)} />
      {first && (
        <NameField
          of={SPLIT}
          names={names.filter((name) => name !== first)}
          value={second}
          onChange={(name) => change(first, name)}
        />
      )}
    </>
  );
}

/** Offers to take numbers as groups: each column of whole numbers, or `only` one column of any. */
export function FactorSwitches({ only }: { only?: string }) {
  const attributes = useAttributes();
  const columns = useStudy().table.columns.filter(({ name, factor }) => {
    const own = attributes.find((each) => each.name === name);
    if (only !== undefined) return name === only && (factor || own?.kind === 'number');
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

function FormulaField({ of, value = '', onChange }: Props<string | undefined>) {
  const add = (name: string) => onChange([value, quotedForFormula(name)].filter(Boolean).join(' + '));
  return (
    <div className="formula">
      <TextField
        label={of.label}
        tip={of.help}
        placeholder={of.empty ?? 'logSize + species * site'}
        value={value}
        onChange={(text) => onChange(text.trim() || undefined)}
      />
      <div className="chips" role="group" aria-label="Add to the model">
        {useAttributes().map(({ name, kind }) => (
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
      <Hint>
        a + b adds terms, a:b is their interaction, a * b is all three, a / b nests b in a. log(a) and factor(a) work
        too.
      </Hint>
      <FactorSwitches />
    </div>
  );
}

function ColumnsField({ of, value, onChange }: Props<readonly string[]>) {
  const names = [...new Set([...useAttributes().map(({ name }) => name), ...value])];
  const toggle = (name: string, isIn: boolean) =>
    onChange(names.filter((each) => (each === name ? isIn : value.includes(each))));
  return (
    <>
      <div className="chips checks" role="group" aria-label={of.label}>
        {names.map((name) => (
          <Checkbox
            key={name}
            label={name}
            tip={of.help}
            value={value.includes(name)}
            onChange={(isIn) => toggle(name, isIn)}
          />
        ))}
      </div>
      <FactorSwitches />
    </>
  );
}

/** Typed by the study's numbers or by the name of a group, and kept by name. */
export function LandmarksField({ of, value, bare, onChange }: Props<readonly string[]>) {
  const { template } = useStudy();
  const keys = landmarkKeys(template);
  const slots = slotsNamed(keys, value);
  const present = slots.filter((slot) => slot >= 0);
  const gone = value.filter((_, at) => slots[at] < 0);
  function change(text: string) {
    const group = template.groups.find(({ name }) => folded(name) === folded(text.trim()));
    const landmarks = group?.landmarks ?? (text.trim() === '' ? [] : parseLandmarkList(text, keys.length));
    return onChange(landmarks.map((landmark) => keys[landmark]));
  }
  const groups =
    template.groups.length > 0
      ? ` A group's name will do: ${listedNames(template.groups.map(({ name }) => name))}.`
      : '';
  return (
    <>
      <TextField
        bare={bare}
        label={of.label}
        tip={`${(of.help ?? of.label).replace(/\.?$/, '.')}${groups}`}
        placeholder={of.empty ?? '1:5,20,21'}
        value={formatLandmarkList(present)}
        onChange={change}
      />
      {gone.length > 0 && (
        <Callout tone="warning">
          The template no longer has {listedNames(gone)}.
          <Button onClick={() => onChange(present.map((slot) => keys[slot]))}>Go on without</Button>
        </Callout>
      )}
    </>
  );
}

/** The template's left-right pairs, as text. */
export function PairsField(labelling: { label: string; tip?: string }) {
  const { pairs, landmarks } = useStudy().template;
  function change(text: string) {
    const typed = parsePairList(text, landmarks.length);
    editStudy('set pairs', (study) => addPairs(withTemplateParts(study, { pairs: [] }), typed));
  }
  return <TextField {...labelling} placeholder="5-9,6-10" value={formatPairList(pairs)} onChange={change} />;
}

function ShapesField({ of, value, onChange }: Props<Shapes | undefined>) {
  async function choose() {
    const shapes = await readShapes(await pickFiles());
    if (shapes) onChange(shapes);
  }
  return (
    <>
      <Button icon={FolderOpen} tip={of.help} onClick={choose}>
        Choose landmark files…
      </Button>
      {value && <Hint>{`${value.file}: ${counted(value.specimens.length, 'specimen')} in ${value.dims}D.`}</Hint>}
    </>
  );
}

/** The field of a setting that refers to the study's landmarks, specimens or attributes. */
export function StudyField({ of, value, onChange, bare, disabled }: Props<unknown> & { of: Param }) {
  const { table, specimens } = useStudy();
  const numbers = useAttributes().flatMap(({ kind, name }) => (kind === 'number' ? name : []));
  const columns = table.columns.map(({ name }) => name);
  const text = { of, onChange, bare, disabled, value: value as string | undefined };
  const list = { of, onChange, value: value as string[] };
  switch (of.type) {
    case 'landmarks':
      return <LandmarksField {...list} />;
    case 'columns':
      return <ColumnsField {...list} />;
    case 'shapes':
      return <ShapesField of={of} value={value as Shapes} onChange={onChange} />;
    case 'formula':
      return <FormulaField {...text} />;
    case 'groups':
      return <GroupsField {...text} names={columns} />;
    case 'covariate':
      return (
        <NameField
          {...text}
          names={numbers.flatMap((name) => (name === 'logSize' ? name : [name, `log(${quotedForFormula(name)})`]))}
        />
      );
    case 'specimen':
      return <NameField {...text} names={specimens.map(({ name }) => name)} />;
    case 'column':
      return <NameField {...text} names={columns} />;
    default:
      throw new Error(`A setting of the type "${of.type}" has no field.`);
  }
}
