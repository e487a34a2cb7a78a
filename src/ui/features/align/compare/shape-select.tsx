import { useMemo } from 'react';
import type { Study } from '../../../../core/model/study.ts';
import { useStudy } from '../../../../store/document/project.ts';
import { aligned } from '../../../../store/features/align/aligned.ts';
import { needsAlignment, type ShapeChoice } from '../../../../store/features/align/comparison.ts';
import { Select } from '../../../controls/index.ts';

/** A column with more distinct values than this holds measurements, not groups. */
const MOST_GROUPS = 24;

function choicesIn({ specimens, table, template }: Study): [ShapeChoice, string][] {
  const groups = table.columns.flatMap(({ name: column }, at): [ShapeChoice, string][] => {
    const levels = [...new Set(table.rows.map(({ cells }) => cells[at].trim()))].filter(Boolean);
    if (levels.length > Math.min(MOST_GROUPS, table.rows.length / 2)) return [];
    levels.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    return levels.map((level) => [{ is: 'group', column, level }, `Mean of ${column} ${level}`]);
  });
  const mirror: [ShapeChoice, string][] = template.pairs.length > 0 ? [[{ is: 'mirror' }, 'The other, mirrored']] : [];
  return [
    [{ is: 'shown' }, 'Shown specimen'],
    [{ is: 'mean' }, 'The mean'],
    ...mirror,
    ...groups,
    ...specimens.map(({ name }): [ShapeChoice, string] => [{ is: 'specimen', name }, name]),
  ];
}

interface ShapeSelectProps {
  label: string;
  tip: string;
  value: ShapeChoice;
  onChange(choice: ShapeChoice): void;
}

export function ShapeSelect({ value, onChange, ...labelling }: ShapeSelectProps) {
  const study = useStudy();
  const choices = useMemo(() => choicesIn(study), [study]);
  const key = JSON.stringify(value);
  return (
    <Select
      {...labelling}
      value={choices.findIndex(([choice]) => JSON.stringify(choice) === key)}
      options={choices.map(([, label], at) => ({ value: at, label }))}
      onChange={(at) => {
        onChange(choices[at][0]);
        return needsAlignment(choices[at][0]) && aligned.start();
      }}
    />
  );
}
