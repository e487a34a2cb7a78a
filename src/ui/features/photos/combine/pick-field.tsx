import { useState } from 'react';
import type { PhotoPlan } from '../../../../core/features/photos/prepare/plan.ts';
import { pickName } from '../../../../store/features/photos/combination.ts';
import { useSelection } from '../../../../store/view/selection.ts';
import { Button, closeDialog, Dialog, Row, Select, showDialog } from '../../../controls/index.ts';
import { Checklist } from '../fields.tsx';

interface PickProps {
  label: string;
  photos: readonly PhotoPlan[];
  value: readonly string[];
  onChange(names: string[]): unknown;
}

/** A column with more levels than this is no grouping. */
const MOST_LEVELS = 12;

/** The sets worth offering: all photos, those marked in the list, and each level of each attribute. */
function groupsOf(photos: readonly PhotoPlan[], marked: readonly string[]): { label: string; names: string[] }[] {
  const where = (test: (photo: PhotoPlan) => boolean) => photos.filter(test).map(({ name }) => name);
  const levels = Object.keys(photos.at(0)?.attributes ?? {}).flatMap((column) => {
    const cells = [...new Set(photos.map(({ attributes }) => attributes?.[column]))].filter(Boolean).sort();
    const withCell = (cell?: string) => where(({ attributes }) => attributes?.[column] === cell);
    return cells.length > MOST_LEVELS
      ? []
      : cells.map((cell) => ({ label: `${column} ${cell}`, names: withCell(cell) }));
  });
  const groups = [
    { label: 'all', names: where(() => true) },
    ...levels,
    { label: 'marked', names: where(({ name }) => marked.includes(name)) },
  ];
  return groups.filter(({ names }) => names.length > 1);
}

function Chooser({ label, photos, value, onChange }: PickProps) {
  const [chosen, choose] = useState(value);
  const names = photos.map(({ name }) => name);
  const run = () => (onChange([...chosen]), closeDialog());
  const confirm = { label: `Use ${chosen.length}`, disabled: chosen.length === 0, run };
  return (
    <Dialog title={`${label}: photos to average`} confirm={confirm}>
      <Row>
        <Button onClick={() => choose(names)}>All</Button>
        <Button onClick={() => choose([])}>None</Button>
      </Row>
      <Checklist names={names} value={chosen} onChange={choose} />
    </Dialog>
  );
}

/** One photo, or the average of several. */
export function PickField(props: PickProps) {
  const { label, photos, value, onChange } = props;
  const marked = useSelection((state) => state.marked);
  const groups = groupsOf(photos, marked);
  const offered = [
    ...groups.map(({ label: group, names }) => ({ label: `Average of ${group} (${names.length})`, names })),
    ...photos.map(({ name }) => ({ label: name, names: [name] })),
  ];
  const isValue = ({ names }: { names: readonly string[] }) =>
    names.length === value.length && names.every((name, at) => name === value[at]);
  const picks = offered.some(isValue)
    ? offered
    : [{ label: pickName(value).replace('a', 'A'), names: [...value] }, ...offered];
  const options = [
    { value: -1, label: 'Choose several…' },
    ...picks.map((pick, at) => ({ value: at, label: pick.label })),
  ];
  return (
    <Select
      label={label}
      value={picks.findIndex(isValue)}
      options={options}
      onChange={(at) => (at < 0 ? showDialog(<Chooser {...props} />) : onChange(picks[at].names))}
    />
  );
}
