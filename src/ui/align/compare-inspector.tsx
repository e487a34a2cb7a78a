import { ArrowUpDown } from 'lucide-react';
import { gapsBetween } from '../../core/shape/robust-fit.ts';
import { DataError } from '../../core/model/data-error.ts';
import { thinnestAxis } from '../../core/shape/deformation-grid.ts';
import { procrustesDistance } from '../../core/shape/fit.ts';
import type { ChangeMeasure } from '../../core/shape/surface-change.ts';
import { ensureAligned } from '../../store/alignment.ts';
import {
  compareWith,
  needsAlignment,
  useComparison,
  useComparisonOptions,
  type Comparison,
} from '../../store/comparison.ts';
import { heatCarrier, useDifferences } from '../../store/differences.ts';
import { useStudy } from '../../store/project.ts';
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
} from '../controls/index.ts';
import { FitSection } from './fit-section.tsx';
import { MEASURE_NAMES } from './heat-legend.tsx';
import { figure } from './looks.ts';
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
  const { spline, heat } = useDifferences();
  const problem = spline?.problem ?? heat?.problem;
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

export function CompareInspector() {
  const { comparison, problem, targetChoice } = useComparison();
  const moving = useComparisonOptions((options) => options.moving);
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
        {problem && (
          <Callout tone="warning">
            {problem}
            {[moving, targetChoice].some(needsAlignment) && <Button onClick={ensureAligned}>Align</Button>}
          </Callout>
        )}
        {comparison && <Distances comparison={comparison} />}
      </Section>
      {comparison && <ShowSection comparison={comparison} />}
      <FitSection comparison={comparison} />
    </>
  );
}
