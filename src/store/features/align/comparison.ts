import { create } from 'zustand';
import { sizedMean, type AlignedSet } from '../../../core/features/align/aligned-set.ts';
import { IDENTITY, transformConfiguration, transformOf } from '../../../core/geometry/transform.ts';
import { centroid, isBlank, type Configuration } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { bareMesh } from '../../../core/model/mesh.ts';
import type { Specimen, Study } from '../../../core/model/study.ts';
import { cellsOf } from '../../../core/model/table.ts';
import { param, valuesOf, type Values } from '../../../core/params/param.ts';
import { outdatedColumns } from '../../../core/project/basis.ts';
import { fit, type Fit } from '../../../core/shape/fit.ts';
import { relabelledMirror } from '../../../core/shape/superimposition.ts';
import type { ChangeMeasure } from '../../../core/shape/surface-change.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import type { JobOutput } from '../../../workers/channel/job-table.ts';
import { blobOf } from '../../document/files.ts';
import { onProjectReplaced, useStudy } from '../../document/project.ts';
import { derive, type Status } from '../../engine/derive.ts';
import { useCurrentSpecimen } from '../../view/selection.ts';
import { loadSurface } from '../../view/surfaces.ts';
import { analysedStudy } from '../slide/slid.ts';
import { aligned } from './aligned.ts';

/** A shape to compare. `mirror` is the other shape's mirror image, with left and right relabelled. */
export type ShapeChoice =
  | { readonly is: 'shown' | 'mean' | 'mirror' }
  | { readonly is: 'specimen'; readonly name: string }
  | { readonly is: 'group'; readonly column: string; readonly level: string };

export const CHANGE_MEASURES: Record<ChangeMeasure, string> = {
  distance: 'Distance moved',
  outward: 'Inward and outward',
  area: 'Change of area',
};

const OF_GRID = { when: { grid: [true] } };
const OF_FIT = { when: { fits: [true] } };

const params = {
  magnify: param.number(1, {
    label: 'Magnify',
    help: 'Multiplies the difference in the arrows and the grid.',
    slider: true,
    max: 10,
    step: 0.5,
    unit: '×',
  }),
  arrows: param.switch(true, {
    label: 'Displacement arrows',
    help: 'From each landmark of the reference to the same one of the shape.',
  }),
  grid: param.switch(false, {
    label: 'Deformation grid',
    help: 'A square grid on the reference, bent by the thin-plate spline.',
  }),
  /** The axis that a 3D grid is square to. Unset, it is the one along which the target is thinnest. */
  axis: {
    ...param.choice(
      { 0: 'yz', 1: 'xz', 2: 'xy' },
      { label: 'Plane', help: 'The plane of the slice.', segmented: true, ...OF_GRID },
    ),
    initial: undefined as string | undefined,
  },
  slice: param.number(0.5, {
    label: 'Slice',
    help: 'Moves the slice through the shape.',
    slider: true,
    unit: '%',
    ...OF_GRID,
  }),
  cells: param.number(24, {
    label: 'Cells',
    help: 'Along the longer side.',
    slider: true,
    whole: true,
    min: 6,
    max: 60,
    ...OF_GRID,
  }),
  heat: param.choice(
    { none: 'None', ...CHANGE_MEASURES },
    {
      label: 'Heat map',
      help: 'Colours the surface by what the spline between the two shapes does to it. It is never magnified.',
    },
  ),
  /** A change of area is held as its logarithm to base 2. */
  heatLimit: param.optionalNumber({
    label: 'Scale up to',
    help: 'Fix it to give several comparisons the same colours.',
    empty: 'automatic',
    when: { heat: Object.keys(CHANGE_MEASURES) },
  }),
  fits: param.switch(true, {
    label: 'Fit onto the reference',
    help: 'By least squares, leaving out missing landmarks. Turn it off to compare two digitisings of one scan where they lie.',
  }),
  scale: param.switch(true, { label: 'Scale', help: 'Lets the size change.', ...OF_FIT }),
  reflect: param.switch(false, { label: 'Allow reflection', help: 'Mirrors it if that fits better.', ...OF_FIT }),
  weightedCentre: param.switch(false, {
    label: 'Weighted centre',
    help: 'Centres on the weighted mean, not the centroid. With it, a weight of 0 leaves a landmark out altogether.',
  }),
};

interface ComparisonOptions extends Values<typeof params> {
  /** It stays where it is. Default: the mean once there is one, and until then another specimen. */
  readonly target?: ShapeChoice;
  readonly moving: ShapeChoice;
  /** By landmark name; 1 for any that is not listed. */
  readonly weights: ReadonlyMap<string, number>;
}

const initial: ComparisonOptions = { ...valuesOf(params), moving: { is: 'shown' }, weights: new Map() };

export const useComparisonOptions = create<ComparisonOptions>(() => initial);
export const compareWith = (fields: Partial<ComparisonOptions>): void => useComparisonOptions.setState(fields);
export const useComparisonForm = () => ({ params, values: useComparisonOptions(), onChange: compareWith });
onProjectReplaced(() => useComparisonOptions.setState(initial, true));

export const needsAlignment = ({ is }: ShapeChoice): boolean => is === 'mean' || is === 'group';
const columnOf = (choice: ShapeChoice) => (choice.is === 'group' ? choice.column : undefined);

interface Stock {
  /** With the slid points, if analyses take them. */
  readonly study: Study;
  readonly shown?: string;
  readonly set?: AlignedSet;
}

function shapeOf(choice: ShapeChoice, other: ShapeChoice, stock: Stock): Specimen {
  const { study, shown, set } = stock;
  if (choice.is === 'mirror') {
    if (other.is === 'mirror') throw new DataError('choose a shape to mirror.');
    const original = shapeOf(other, choice, stock);
    const mirror = relabelledMirror(original, study.template.pairs);
    const inPlace = transformOf([1, 0, 0, 0, 1, 0, 0, 0, 1], centroid(mirror), centroid(original));
    return { ...transformConfiguration(inPlace, mirror), name: `${original.name}, mirrored` };
  }
  if (!needsAlignment(choice)) {
    const name = choice.is === 'specimen' ? choice.name : shown;
    const found = study.specimens.find((specimen) => specimen.name === name);
    if (!found) throw new DataError('choose a specimen to compare.');
    return found;
  }
  if (!set) throw new DataError('a mean needs the study to be aligned.');
  if (choice.is !== 'group') return { ...sizedMean(set), name: 'mean' };
  const cells = cellsOf(
    study.table,
    choice.column,
    set.inputs.map(({ name }) => name),
  );
  const members = cells.flatMap((cell, at) => (cell.trim() === choice.level ? [at] : []));
  if (members.length === 0) throw new DataError(`no aligned specimen belongs to the mean of ${choice.level}.`);
  return { ...sizedMean(set, members), name: `mean of ${choice.level}` };
}

export interface Comparison extends Fit {
  readonly target: Specimen;
  readonly moving: Specimen;
  readonly fitted: Configuration;
  readonly warnings: readonly string[];
}

type Asked = Pick<ComparisonOptions, 'moving' | 'fits' | 'scale' | 'reflect' | 'weights' | 'weightedCentre'> & {
  target: ShapeChoice;
  shown?: string;
};

export const comparing = derive({
  source: (project, get, asked: Asked) => ({
    ...asked,
    ...get(analysedStudy),
    set: [asked.target, asked.moving].some(needsAlignment) ? get(aligned) : undefined,
    outdated: outdatedColumns(project, [asked.target, asked.moving].map(columnOf)),
  }),
  make({ fits, scale, reflect, weights, weightedCentre, ...source }): Comparison {
    const target = shapeOf(source.target, source.moving, source);
    const moving = shapeOf(source.moving, source.target, source);
    const weighed =
      weights.size > 0 ? source.study.template.landmarks.map(({ name }) => weights.get(name) ?? 1) : undefined;
    const result = fits
      ? fit(moving, target, { scale, reflect, weights: weighed, weightedCentre })
      : { fitted: moving, transform: IDENTITY };
    const unslid = source.unslid
      .filter((name) => name === target.name || name === moving.name)
      .map((name) => `"${name}" is left out of the sliding, so its semilandmarks are as digitised.`);
    return { target, moving, ...result, warnings: [...source.outdated, ...unslid] };
  },
});

/** The two chosen shapes, one fitted onto the other. It does not slide or align by itself: `comparing.start` does. */
export function useComparison(): Status<Comparison> & { readonly asked: Asked } {
  const { specimens } = useStudy();
  const shown = useCurrentSpecimen()?.name;
  const { value, old } = aligned.useStatus();
  const { target: chosen, moving, fits, scale, reflect, weights, weightedCentre } = useComparisonOptions();
  const another = specimens.find(({ name }) => name !== shown)?.name ?? '';
  const target: ShapeChoice = chosen ?? (value || old ? { is: 'mean' } : { is: 'specimen', name: another });
  const asked = { target, moving, fits, scale, reflect, weights, weightedCentre, shown };
  return { ...comparing.useStatus(asked), asked };
}

export type HeatMap = JobOutput<'align.heatMap'>;

const spline = derive({
  label: 'Bending the grid',
  source: (_project, _get, of?: Comparison) => of && { from: of.target, to: of.fitted },
  compute: (input, task) => pool.run('align.spline', input, task),
});

const canCarry = (each: Specimen) => each.surface?.kind === 'mesh' && blobOf(each.surface.file) && !isBlank(each);

/** The specimen whose mesh carries a heat map: the target, the moving one, or else any that has one. */
export const heatCarrier = ({ target, moving }: Comparison, specimens: readonly Specimen[]): Specimen | undefined =>
  [target, moving, ...specimens].find(canCarry);

const heat = derive({
  label: 'Mapping the difference',
  source(_project, get, asked?: { of: Comparison; measure: ChangeMeasure }) {
    const carrier = asked && heatCarrier(asked.of, get(analysedStudy).study.specimens);
    if (!asked || (!carrier && asked.of.target.dims === 3)) return undefined;
    return { from: asked.of.target, to: asked.of.fitted, measure: asked.measure, carrier };
  },
  async compute({ carrier, ...input }, task) {
    const loaded = carrier?.surface && (await loadSurface(carrier.surface));
    const surface =
      carrier && loaded?.kind === 'mesh' ? { mesh: bareMesh(loaded.mesh), landmarks: carrier } : undefined;
    return pool.run('align.heatMap', { ...input, surface }, task);
  },
});

/** What workers work out for the comparison on show, where the user asks for it. */
export function useDifferences(of?: Comparison) {
  const { grid, heat: measure } = useComparisonOptions();
  return {
    spline: spline.use(grid ? of : undefined),
    heat: heat.use(of && measure !== 'none' ? { of, measure } : undefined),
  };
}
