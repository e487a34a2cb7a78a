import { create } from 'zustand';
import { sizedMean, type AlignedSet } from '../../../core/features/align/aligned-set.ts';
import { IDENTITY, transformConfiguration, transformOf } from '../../../core/geometry/transform.ts';
import { centroid, type Configuration } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Specimen, Study } from '../../../core/model/study.ts';
import { cellsOf } from '../../../core/model/table.ts';
import { param, valuesOf, type Values } from '../../../core/params/param.ts';
import { fit, type Fit } from '../../../core/shape/fit.ts';
import { relabelledMirror } from '../../../core/shape/superimposition.ts';
import type { ChangeMeasure } from '../../../core/shape/surface-change.ts';
import { onProjectReplaced, useStudy } from '../../document/project.ts';
import { derive, type Status } from '../../engine/derive.ts';
import { useCurrentSpecimen } from '../../view/selection.ts';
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
  /** Those of the two that are as digitised, though the rest of the study is slid. */
  readonly unslid: readonly string[];
}

type Asked = Pick<ComparisonOptions, 'moving' | 'fits' | 'scale' | 'reflect' | 'weights' | 'weightedCentre'> & {
  target: ShapeChoice;
  shown?: string;
};

export const comparing = derive({
  source: (_project, get, asked: Asked) => ({
    ...asked,
    ...get(analysedStudy),
    set: [asked.target, asked.moving].some(needsAlignment) ? get(aligned) : undefined,
  }),
  make({ fits, scale, reflect, weights, weightedCentre, ...source }): Comparison {
    const target = shapeOf(source.target, source.moving, source);
    const moving = shapeOf(source.moving, source.target, source);
    const weighed =
      weights.size > 0 ? source.study.template.landmarks.map(({ name }) => weights.get(name) ?? 1) : undefined;
    const result = fits
      ? fit(moving, target, { scale, reflect, weights: weighed, weightedCentre })
      : { fitted: moving, transform: IDENTITY };
    return {
      target,
      moving,
      ...result,
      unslid: source.unslid.filter((name) => name === target.name || name === moving.name),
    };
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
