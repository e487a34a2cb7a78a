import { distance } from '../../../geometry/vector.ts';
import { median } from '../../../linalg/quantile.ts';
import {
  centroid,
  centroidSize,
  hasHoles,
  indicesUpTo,
  placedLandmarks,
  pointOf,
  type Configuration,
  type OnProgress,
} from '../../../model/configuration.ts';
import { DataError } from '../../../model/data-error.ts';
import type { Curve } from '../../../model/template.ts';
import { counted, listedLandmarks } from '../../../model/wording.ts';
import { called, requireOneLayout } from '../../../shape/degeneracy.ts';
import { fit, procrustesDistance } from '../../../shape/fit.ts';
import { align } from '../../../shape/procrustes.ts';
import { robustFit, sharedLandmarks } from '../../../shape/robust-fit.ts';
import { causesOf, reversibleRuns } from './causes.ts';
import { diagnose, type Diagnosis } from './diagnosis.ts';
import { duplicateFindings } from './duplicates.ts';
import { withoutErraticLandmarks } from './erratic-landmarks.ts';
import type { Finding } from './finding.ts';
import { evenSample, typicalShape } from './typical-shape.ts';
import { unitFindings } from './units.ts';
import { neighboursIn, Variation } from './variation.ts';

export interface MistakeOptions {
  /** The template's curves. Without them, only curves of consecutive landmarks can be seen to run backward. */
  readonly curves?: readonly Curve[];
  readonly onProgress?: OnProgress;
}

export interface MistakeReport {
  /** In the order of the specimens. */
  readonly findings: Finding[];
  /** The Procrustes distance of each specimen, as `align` gives it; NaN for one that could not be checked. */
  readonly distanceToMean: number[];
  /** The median shape, which mistakes do not distort. */
  readonly typical: Configuration;
  /** Each specimen on `typical`, fitted by its sound landmarks so that the residuals show where the fault is. */
  readonly fitted: (Configuration | undefined)[];
  readonly warnings: string[];
}

/** More specimens than this do not sharpen the picture of what is usual. */
const MOST_EXAMPLES = 200;
/** A specimen is judged by a model made without it and without the others of its fold. */
const FOLDS = 10;

/** Why a specimen cannot be checked, if it cannot. */
function flawOf(shape: Configuration, index: number): string | undefined {
  const placed = placedLandmarks(shape);
  const who = called(shape, index);
  if (placed.length < 3) return `${who} has ${placed.length > 0 ? `only ${listedLandmarks(placed)}` : 'no landmarks'}.`;
  try {
    fit({ ...shape, name: shape.name ?? `${index + 1}` }, shape);
    return undefined;
  } catch (error) {
    if (error instanceof DataError) return error.reason;
    throw error;
  }
}

/** A number of the shape alone. Sampling and folding in its order makes the order of the files immaterial. */
function sortKey(shape: Configuration): number {
  const [first = 0] = placedLandmarks(shape);
  return distance(pointOf(shape, first), centroid(shape)) / centroidSize(shape);
}

function distancesToMean(shapes: readonly Configuration[], typical: Configuration): number[] {
  if (!shapes.some(hasHoles)) return align(shapes).distanceToMean;
  const complete = shapes.filter((shape) => !hasHoles(shape));
  const mean = 2 * complete.length > shapes.length ? align(complete).mean : typical;
  return shapes.map((shape) => (sharedLandmarks(shape, mean).length > 2 ? procrustesDistance(shape, mean) : NaN));
}

/**
 * Looks for digitising mistakes by holding each specimen against the others, most of which must be sound. Needs three
 * specimens; they may have missing landmarks.
 */
export function findMistakes(shapes: readonly Configuration[], options: MistakeOptions = {}): MistakeReport {
  requireOneLayout(shapes);
  const flaws = shapes.map(flawOf);
  const warnings = flaws.flatMap((flaw) => (flaw ? [`Not checked: ${flaw}`] : []));
  const keys = shapes.map(sortKey);
  const usable = indicesUpTo(shapes.length)
    .filter((index) => !flaws[index])
    .sort((a, b) => keys[a] - keys[b]);
  if (usable.length < 3)
    throw new DataError(
      [`finding mistakes needs at least 3 specimens to compare, not ${usable.length}.`, ...warnings.slice(0, 3)].join(
        ' ',
      ),
    );

  const teachers = evenSample(usable, MOST_EXAMPLES);
  const { shape: typical, examples } = typicalShape(teachers.map((index) => shapes[index]));
  const neighbours = neighboursIn(typical);
  const runs = reversibleRuns(options.curves ?? []);
  const routes = runs.map(({ landmarks }) => landmarks);
  const folds = Math.min(FOLDS, usable.length);
  // The teachers are dealt out by themselves: every tenth specimen would otherwise fall into one fold.
  const foldOf = new Map([usable, teachers].flatMap((dealt) => dealt.map((index, at) => [index, at % folds] as const)));
  const diagnoses = new Map<number, Diagnosis>();
  let done = 0;
  for (let fold = 0; fold < folds; fold++) {
    const others = examples.flatMap((example, at) => (example && foldOf.get(teachers[at]) !== fold ? [example] : []));
    const variation = others.length > 1 ? new Variation(others, neighbours) : undefined;
    for (const specimen of usable.filter((index) => foldOf.get(index) === fold)) {
      options.onProgress?.(done++ / usable.length);
      const shape = shapes[specimen];
      const shared = variation ? sharedLandmarks(shape, variation.mean).length : 0;
      if (!variation || shared < 3)
        warnings.push(`Too little to compare ${called(shape, specimen)} with: ${counted(shared, 'landmark')}.`);
      else diagnoses.set(specimen, diagnose(shape, variation, routes));
    }
  }

  const findings: Finding[] = [...withoutErraticLandmarks(diagnoses)].flatMap(([specimen, diagnosis]) =>
    causesOf(diagnosis, runs).map((cause) => ({ specimen, ...cause })),
  );
  const sizes = shapes.map((_, specimen) => diagnoses.get(specimen)?.size ?? NaN);
  const fits = shapes.map((shape, index) =>
    foldOf.has(index) && sharedLandmarks(shape, typical).length > 2 ? robustFit(shape, typical) : undefined,
  );
  const fitted = fits.map((each) => each?.fitted);
  findings.push(...unitFindings(sizes), ...duplicateFindings(fitted, median(fits.map((each) => each?.misfit ?? NaN))));

  const distanceToMean = shapes.map(() => NaN);
  distancesToMean(
    usable.map((index) => shapes[index]),
    typical,
  ).forEach((each, at) => (distanceToMean[usable[at]] = each));
  return { findings: findings.sort((a, b) => a.specimen - b.specimen), distanceToMean, typical, fitted, warnings };
}
