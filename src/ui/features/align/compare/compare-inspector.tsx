import { ArrowUpDown } from 'lucide-react';
import { useMemo } from 'react';
import { DataError } from '../../../../core/model/data-error.ts';
import type { Study } from '../../../../core/model/study.ts';
import { thinnestAxis } from '../../../../core/shape/comparison.ts';
import { gapsBetween, procrustesDistance } from '../../../../core/shape/fit.ts';
import { useStudy } from '../../../../store/document/project.ts';
import { aligned } from '../../../../store/features/align/aligned.ts';
import {
  compareWith,
  comparing,
  needsAlignment,
  useComparison,
  useComparisonForm,
  type Comparison,
  type ShapeChoice,
} from '../../../../store/features/align/comparison.ts';
import { heatCarrier, useDifferences } from '../../../../store/features/align/differences.ts';
import { analysedStudy } from '../../../../store/features/slide/slid.ts';
import {
  Button,
  Callout,
  Facts,
  Hint,
  IconButton,
  ParamFields,
  Section,
  Select,
  Warnings,
  type LiveFields,
} from '../../../controls/index.ts';
import { figure } from '../looks.ts';
import { FitSection } from './fit-section.tsx';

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

function ShapeSelect({ value, onChange, ...labelling }: ShapeSelectProps) {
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

function shapeDistance({ target, moving, fitted }: Comparison): number {
  try {
    return procrustesDistance({ ...fitted, name: moving.name }, target);
  } catch (error) {
    if (error instanceof DataError) return NaN;
    throw error;
  }
}

function Distances({ comparison }: { comparison: Comparison }) {
  const { unit = '' } = useStudy().space;
  const all = gapsBetween(comparison.fitted, comparison.target);
  const gaps = all.filter(Number.isFinite);
  if (gaps.length === 0) return <Hint>They have no landmark in common.</Hint>;
  const largest = gaps.reduce((most, gap) => Math.max(most, gap));
  const squares = gaps.reduce((sum, gap) => sum + gap * gap, 0);
  return (
    <Facts
      items={[
        ['Procrustes distance', figure(shapeDistance(comparison))],
        ['Root mean square', `${figure(Math.sqrt(squares / gaps.length))} ${unit}`],
        [`Largest (landmark ${all.indexOf(largest) + 1})`, `${figure(largest)} ${unit}`],
      ]}
    />
  );
}

function ShowSection({ comparison }: { comparison: Comparison }) {
  const { specimens, dims } = useStudy();
  const form = useComparisonForm();
  const { axis = thinnestAxis(comparison.target), heat: measure, heatLimit } = form.values;
  const { spline, heat } = useDifferences(comparison);
  const problem = spline.reason ?? heat.reason;
  const carrier = heatCarrier(comparison, specimens);
  const isRatio = measure === 'area';
  const live: LiveFields<typeof form.params> = {
    axis: { hidden: dims === 2, value: axis },
    slice: { hidden: dims === 2 },
    heat: {
      ...(dims === 3 && !carrier && { disabled: true, help: 'Needs a specimen with a mesh.' }),
      ruledOut: { outward: dims === 2 && 'Needs a surface in 3D.' },
      also: () => ({ heatLimit: undefined }),
    },
    heatLimit: {
      value: heatLimit && isRatio ? 2 ** heatLimit : heatLimit,
      min: isRatio ? 1 : 0,
      also: (limit) => ({ heatLimit: (limit && isRatio ? Math.log2(limit) : limit) || undefined }),
    },
  };
  return (
    <Section title="Show">
      <ParamFields {...form} live={live} without={['fits', 'scale', 'reflect', 'weightedCentre']} />
      {measure !== 'none' && carrier && carrier !== comparison.target && (
        <Hint>On the mesh of {carrier.name}, warped to the reference.</Hint>
      )}
      {problem && <Callout tone="warning">{problem}</Callout>}
    </Section>
  );
}

/** Why there is no comparison. Out-of-date slid points are never replaced by the digitised ones. */
function Hindrance({ state, reason, asked }: ReturnType<typeof useComparison>) {
  const isUnslid = !analysedStudy.useStatus().value;
  const isUnaligned = !aligned.useStatus().value && [asked.target, asked.moving].some(needsAlignment);
  if (state === 'running') return <Hint>Working…</Hint>;
  return (
    <Callout tone="warning">
      {reason ?? (isUnslid ? 'The slid points are out of date.' : 'A mean needs the study to be aligned.')}
      {(isUnslid || isUnaligned) && (
        <Button onClick={() => comparing.start(asked)}>{isUnslid ? 'Slide again' : 'Align'}</Button>
      )}
    </Callout>
  );
}

export function CompareInspector() {
  const status = useComparison();
  const comparison = status.value;
  const { target: targetChoice, moving } = status.asked;
  const exchange = () => compareWith({ target: moving, moving: targetChoice });
  return (
    <>
      <Section
        title="Two shapes"
        actions={<IconButton icon={ArrowUpDown} label="Exchange the two" onClick={exchange} />}
      >
        <ShapeSelect
          label="Reference"
          tip="Stays where it is, and gives the unit."
          value={targetChoice}
          onChange={(target) => compareWith({ target })}
        />
        <ShapeSelect
          label="Shape"
          tip="Is fitted onto the reference."
          value={moving}
          onChange={(choice) => compareWith({ moving: choice })}
        />
        {!comparison && <Hindrance {...status} />}
        <Warnings
          warnings={comparison?.unslid.map(
            (name) => `"${name}" is left out of the sliding, so its semilandmarks are as digitised.`,
          )}
        />
        {comparison && <Distances comparison={comparison} />}
      </Section>
      {comparison && <ShowSection comparison={comparison} />}
      <FitSection comparison={comparison} />
    </>
  );
}
