import { ArrowUpDown } from 'lucide-react';
import { DataError } from '../../../../core/model/data-error.ts';
import { thinnestAxis } from '../../../../core/shape/comparison.ts';
import { gapsBetween, procrustesDistance } from '../../../../core/shape/fit.ts';
import type { ChangeMeasure } from '../../../../core/shape/surface-change.ts';
import { useStudy } from '../../../../store/document/project.ts';
import { aligned } from '../../../../store/features/align/aligned.ts';
import {
  compareWith,
  comparing,
  needsAlignment,
  useComparison,
  useComparisonOptions,
  type Comparison,
} from '../../../../store/features/align/comparison.ts';
import { heatCarrier, useDifferences } from '../../../../store/features/align/differences.ts';
import { analysedStudy } from '../../../../store/features/slide/slid.ts';
import {
  Button,
  Callout,
  Checkbox,
  Facts,
  Hint,
  IconButton,
  NumberField,
  Section,
  Segmented,
  Select,
  Slider,
  Warnings,
} from '../../../controls/index.ts';
import { figure } from '../looks.ts';
import { FitSection } from './fit-section.tsx';
import { MEASURE_NAMES } from './heat-legend.tsx';
import { ShapeSelect } from './shape-select.tsx';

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

function GridFields({ comparison: { target } }: { comparison: Comparison }) {
  const { axis = thinnestAxis(target), slice, cells } = useComparisonOptions();
  const planes = ['yz', 'xz', 'xy'].map((label, value) => ({ value, label }));
  return (
    <>
      {target.dims === 3 && (
        <>
          <Segmented
            label="Plane"
            tip="The plane of the slice."
            value={axis}
            options={planes}
            onChange={(value) => compareWith({ axis: value })}
          />
          <Slider
            label="Slice"
            tip="Moves the slice through the shape."
            value={slice}
            min={0}
            max={1}
            format={(share) => `${Math.round(100 * share)}%`}
            onChange={(value) => compareWith({ slice: value })}
          />
        </>
      )}
      <Slider
        label="Cells"
        tip="Along the longer side."
        value={cells}
        min={6}
        max={60}
        step={1}
        onChange={(value) => compareWith({ cells: value })}
      />
    </>
  );
}

function HeatFields({ comparison }: { comparison: Comparison }) {
  const { specimens, dims } = useStudy();
  const { heat, heatLimit } = useComparisonOptions();
  const carrier = heatCarrier(comparison, specimens);
  const measures: ChangeMeasure[] = dims === 3 ? ['distance', 'outward', 'area'] : ['distance', 'area'];
  const possible = dims === 2 || carrier !== undefined;
  const isRatio = heat === 'area';
  return (
    <>
      <Select
        label="Heat map"
        tip={
          possible
            ? 'Colours the surface by what the spline between the two shapes does to it. It is never magnified.'
            : 'Needs a specimen with a mesh.'
        }
        disabled={!possible}
        value={heat}
        options={[
          { value: 'none' as const, label: 'None' },
          ...measures.map((value) => ({ value, label: MEASURE_NAMES[value] })),
        ]}
        onChange={(value) => compareWith({ heat: value, heatLimit: undefined })}
      />
      {heat !== 'none' && (
        <NumberField
          label="Scale up to"
          tip="Fix it to give several comparisons the same colours."
          placeholder="automatic"
          digits={4}
          value={heatLimit && isRatio ? 2 ** heatLimit : heatLimit}
          min={isRatio ? 1 : 0}
          onChange={(value) => compareWith({ heatLimit: (isRatio ? Math.log2(value) : value) || undefined })}
          onClear={() => compareWith({ heatLimit: undefined })}
        />
      )}
      {heat !== 'none' && carrier && carrier !== comparison.target && (
        <Hint>On the mesh of {carrier.name}, warped to the reference.</Hint>
      )}
    </>
  );
}

function ShowSection({ comparison }: { comparison: Comparison }) {
  const { magnify, arrows, grid } = useComparisonOptions();
  const { spline, heat } = useDifferences(comparison);
  const problem = spline.reason ?? heat.reason;
  return (
    <Section title="Show">
      <Slider
        label="Magnify"
        tip="Multiplies the difference in the arrows and the grid."
        value={magnify}
        min={0}
        max={10}
        step={0.5}
        format={(factor) => `×${factor}`}
        onChange={(value) => compareWith({ magnify: value })}
      />
      <Checkbox
        label="Displacement arrows"
        tip="From each landmark of the reference to the same one of the shape."
        value={arrows}
        onChange={(value) => compareWith({ arrows: value })}
      />
      <Checkbox
        label="Deformation grid"
        tip="A square grid on the reference, bent by the thin-plate spline."
        value={grid}
        onChange={(value) => compareWith({ grid: value })}
      />
      {grid && <GridFields comparison={comparison} />}
      <HeatFields comparison={comparison} />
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
