import { useMemo } from 'react';
import { create } from 'zustand';
import { centroid, type Configuration } from '../core/model/configuration.ts';
import { DataError } from '../core/model/data-error.ts';
import type { Specimen, Study } from '../core/model/study.ts';
import { cellsOf } from '../core/model/table.ts';
import type { AlignedSet } from '../core/shape/aligned-set.ts';
import { fit, type Fit } from '../core/shape/fit.ts';
import { meanShape } from '../core/shape/procrustes.ts';
import { withScale } from '../core/shape/rotation.ts';
import type { ChangeMeasure } from '../core/shape/surface-change.ts';
import { relabelledMirror } from '../core/shape/symmetry.ts';
import { IDENTITY, transformConfiguration, transformOf } from '../core/shape/transform.ts';
import { useAlignedSet } from './alignment.ts';
import { useAnalysedSpecimens } from './analysed-specimens.ts';
import { messageOf } from './notices.ts';
import { onProjectReplaced, useStudy } from './project.ts';
import { useCurrentSpecimen } from './selection.ts';

/** A shape to compare. `mirror` is the other shape's mirror image, with left and right relabelled. */
export type ShapeChoice =
  | { readonly is: 'shown' | 'mean' | 'mirror' }
  | { readonly is: 'specimen'; readonly name: string }
  | { readonly is: 'group'; readonly column: string; readonly level: string };

export interface ComparisonOptions {
  /** It stays where it is. Default: the mean once there is one, and until then another specimen. */
  readonly target?: ShapeChoice;
  readonly moving: ShapeChoice;
  readonly fits: boolean;
  readonly scale: boolean;
  readonly reflect: boolean;
  /** By landmark name; 1 for any that is not listed. */
  readonly weights: ReadonlyMap<string, number>;
  readonly weightedCentre: boolean;
  readonly magnify: number;
  readonly arrows: boolean;
  readonly grid: boolean;
  /** Of a 3D grid. Default: the one along which the target is thinnest. */
  readonly axis?: number;
  readonly slice: number;
  readonly cells: number;
  readonly heat: ChangeMeasure | 'none';
  /** The end of the heat map's scale. Default: from the values. */
  readonly heatLimit?: number;
}

const initial: ComparisonOptions = {
  moving: { is: 'shown' },
  fits: true,
  scale: true,
  reflect: false,
  weights: new Map(),
  weightedCentre: false,
  magnify: 1,
  arrows: true,
  grid: false,
  slice: 0.5,
  cells: 24,
  heat: 'none',
};

export const useComparisonOptions = create<ComparisonOptions>(() => initial);
export const compareWith = (fields: Partial<ComparisonOptions>): void => useComparisonOptions.setState(fields);
onProjectReplaced(() => useComparisonOptions.setState(initial, true));

export const needsAlignment = ({ is }: ShapeChoice): boolean => is === 'mean' || is === 'group';

/** The mean of some aligned specimens at their mean size, so that distances are in the study's own unit. */
function meanOf(set: AlignedSet, members: readonly number[], name: string, study: Study): Specimen {
  if (members.length === 0) throw new DataError(`no aligned specimen belongs to the ${name}.`);
  const mean = meanShape(members.map((at) => set.aligned[at]));
  const size = set.options.scale ? members.reduce((sum, at) => sum + set.centroidSize[at], 0) / members.length : 1;
  const { dims, coordinates } = transformConfiguration(
    transformOf(withScale([1, 0, 0, 0, 1, 0, 0, 0, 1], size, mean.dims)),
    mean,
  );
  const whole = new Float64Array(study.template.landmarks.length * dims).fill(NaN);
  set.kept.forEach((landmark, slot) =>
    whole.set(coordinates.subarray(slot * dims, (slot + 1) * dims), landmark * dims),
  );
  return { name, dims, coordinates: whole };
}

interface Stock {
  readonly study: Study;
  readonly analysed: readonly Specimen[];
  readonly shown?: Specimen;
  readonly set?: AlignedSet;
}

function shapeOf(choice: ShapeChoice, other: ShapeChoice, stock: Stock): Specimen {
  const { study, analysed, shown, set } = stock;
  if (choice.is === 'mirror') {
    if (other.is === 'mirror') throw new DataError('choose a shape to mirror.');
    const original = shapeOf(other, choice, stock);
    const mirror = relabelledMirror(original, study.template.pairs);
    const inPlace = transformOf([1, 0, 0, 0, 1, 0, 0, 0, 1], centroid(mirror), centroid(original));
    return { ...transformConfiguration(inPlace, mirror), name: `${original.name}, mirrored` };
  }
  if (!needsAlignment(choice)) {
    const name = choice.is === 'specimen' ? choice.name : shown?.name;
    const found = [...analysed, ...study.specimens].find((specimen) => specimen.name === name);
    if (!found) throw new DataError('choose a specimen to compare.');
    return found;
  }
  if (!set) throw new DataError('a mean needs the study to be aligned.');
  const names = set.inputs.map(({ name }) => name);
  if (choice.is !== 'group') return meanOf(set, [...names.keys()], 'mean', study);
  const members = cellsOf(study.table, choice.column, names).flatMap((cell, at) =>
    cell.trim() === choice.level ? [at] : [],
  );
  return meanOf(set, members, `mean of ${choice.level}`, study);
}

export interface Comparison extends Fit {
  readonly target: Specimen;
  readonly moving: Specimen;
  readonly fitted: Configuration;
}

/** The two chosen shapes, one fitted onto the other, or why they cannot be. */
export function useComparison(): { comparison?: Comparison; problem?: string; targetChoice: ShapeChoice } {
  const study = useStudy();
  const analysed = useAnalysedSpecimens();
  const shown = useCurrentSpecimen();
  const aligned = useAlignedSet();
  const {
    target: chosen,
    moving: movingChoice,
    fits,
    scale,
    reflect,
    weights,
    weightedCentre,
  } = useComparisonOptions();
  return useMemo(() => {
    const stock = { study, analysed, shown, set: aligned.outOfDate ? undefined : aligned.set };
    const another = study.specimens.find(({ name }) => name !== shown?.name)?.name ?? '';
    const targetChoice: ShapeChoice = chosen ?? (aligned.set ? { is: 'mean' } : { is: 'specimen', name: another });
    try {
      const target = shapeOf(targetChoice, movingChoice, stock);
      const moving = shapeOf(movingChoice, targetChoice, stock);
      const weighed = weights.size > 0 ? study.template.landmarks.map(({ name }) => weights.get(name) ?? 1) : undefined;
      const options = { scale, reflect, weights: weighed, weightedCentre };
      const result = fits ? fit(moving, target, options) : { fitted: moving, transform: IDENTITY };
      return { targetChoice, comparison: { target, moving, ...result } };
    } catch (error) {
      if (error instanceof DataError) return { targetChoice, problem: messageOf(error) };
      throw error;
    }
  }, [study, analysed, shown, aligned, chosen, movingChoice, fits, scale, reflect, weights, weightedCentre]);
}
