import { distance } from '../../../geometry/vector.ts';
import { median } from '../../../linalg/quantile.ts';
import {
  centroid,
  centroidSize,
  hasHoles,
  indicesUpTo,
  placedLandmarks,
  pointOf,
  sharedLandmarks,
  type Configuration,
  type OnProgress,
} from '../../../model/configuration.ts';
import { DataError } from '../../../model/data-error.ts';
import { formatLandmarkList } from '../../../model/landmark-list.ts';
import { isClosed, type Curve } from '../../../model/template.ts';
import { counted, listedLandmarks, sentences } from '../../../model/wording.ts';
import { called, requireOneLayout } from '../../../shape/degeneracy.ts';
import { fit, procrustesDistance, robustFit } from '../../../shape/fit.ts';
import { align } from '../../../shape/procrustes.ts';
import { diagnose, withoutErraticLandmarks, type Diagnosis } from './diagnosis.ts';
import { cyclesOf, movedBy, type Finding, type Order } from './finding.ts';
import { evenSample, typicalShape } from './typical-shape.ts';
import { neighboursIn, Variation } from './variation.ts';

type Cause = Omit<Finding, 'specimen'>;

/** The ways in which each curve can run backward: with its ends, or between them. */
function reversibleRuns(curves: readonly Curve[]): Curve[] {
  return curves
    .flatMap((curve) => {
      const between = { ...curve, landmarks: curve.landmarks.slice(1, -1) };
      return isClosed(curve) ? [between, { ...curve, landmarks: curve.landmarks.slice(0, -1) }] : [curve, between];
    })
    .filter(({ landmarks }) => landmarks.length > 2 && new Set(landmarks).size === landmarks.length);
}

/** More swaps than this in one specimen are one muddle. */
const MOST_SWAPS = 3;
const MOST_SURE = 12;

function orderCauses(order: Order, runs: readonly Curve[]): Cause[] {
  const left = new Set(movedBy(order));
  const causes: Cause[] = [];
  function claim(kind: Cause['kind'], landmarks: readonly number[], message: string) {
    for (const landmark of landmarks) left.delete(landmark);
    const sources = landmarks.map((slot) => order[slot]);
    causes.push({ kind, landmarks, message, repair: { action: 'relabel', sources } });
  }
  const isReversed = (run: readonly number[]) =>
    left.has(run[0]) && run.every((slot, at) => order[slot] === run[run.length - 1 - at]);

  for (const { name, landmarks } of runs)
    if (isReversed(landmarks))
      claim('reversed', landmarks, `The curve "${name}" (landmarks ${formatLandmarkList(landmarks)}) runs backward.`);
  for (const first of left) {
    const run = indicesUpTo(Math.max(0, order[first] - first + 1)).map((at) => first + at);
    if (run.length > 3 && isReversed(run)) claim('reversed', run, `Landmarks ${formatLandmarkList(run)} run backward.`);
  }
  const cycles = cyclesOf(order).filter(([first]) => left.has(first));
  for (const pair of cycles.length <= MOST_SWAPS ? cycles.filter((cycle) => cycle.length === 2) : [])
    claim('swapped', pair, `Landmarks ${pair[0] + 1} and ${pair[1] + 1} are swapped.`);
  const caution =
    left.size > MOST_SURE ? ' Look over any repair: with so many, close neighbours may stay mixed up.' : '';
  if (left.size > 0)
    claim('misordered', [...left], `The points of ${listedLandmarks([...left])} are in the wrong order.${caution}`);
  return causes;
}

/** Puts a diagnosis into the words of the mistakes that lead to it. */
function causesOf({ mirrored, order, strays }: Diagnosis, runs: readonly Curve[]): Cause[] {
  const message = 'It is a mirror image of the others, or has left and right exchanged.';
  const mirror: Cause = { kind: 'mirrored', landmarks: [], message, repair: { action: 'mirror' } };
  return [
    ...(mirrored ? [mirror] : []),
    ...orderCauses(order, runs),
    ...strays.map(({ landmark, expected, share }): Cause => {
      const far = share < 2 ? `${Math.round(100 * share)}% of` : `${Math.round(share).toLocaleString('en-US')} times`;
      return {
        kind: 'stray',
        landmarks: [landmark],
        message: `Landmark ${landmark + 1} is astray, by ${far} the specimen's radius.`,
        repair: { action: 'move', to: expected },
      };
    }),
  ];
}

/** Two shapes are one if they differ by less than this share of the usual misfit: by rounding, not by a second digitising. */
const SAME = 0.02;

function alike({ coordinates: a }: Configuration, { coordinates: b }: Configuration, tolerance: number): boolean {
  let compared = 0;
  for (let at = 0; at < a.length; at++) {
    const difference = Math.abs(a[at] - b[at]);
    if (difference > tolerance) return false;
    if (difference <= tolerance) compared++;
  }
  return 2 * compared > a.length;
}

/** Specimens that repeat an earlier one. All are fitted to one shape of radius 1, so a moved or rescaled copy counts. */
function duplicateFindings(fitted: readonly (Configuration | undefined)[], usualMisfit: number): Finding[] {
  const tolerance = Math.max(SAME * usualMisfit, 1e-9);
  return fitted.flatMap((shape, specimen): Finding[] => {
    if (!shape) return [];
    const first = fitted.findIndex((other, at) => at === specimen || (other && alike(shape, other, tolerance)));
    if (first === specimen || first < 0) return [];
    const message = `It has the very same shape as ${called(fitted[first] ?? shape, first)}.`;
    return [{ specimen, kind: 'duplicate', landmarks: [], message, repair: { action: 'exclude' } }];
  });
}

/** What turns one unit of length into another: powers of ten, and inches into millimetres or centimetres. */
const FACTORS = [10, 100, 1e3, 1e4, 1e6, 25.4, 2.54].flatMap((factor) => [factor, 1 / factor]);

/** Sizes that follow each other by less than this ratio belong to one series, however long: a growth series, say. */
const LEAST_GAP = Math.log(1.8);
/** A gap must also be this many standard deviations of the series' logarithmic sizes. */
const GAP_IN_SPREADS = 1.5;

/** The logarithmic sizes that can be reached from the median one without crossing a gap. */
function mainSeries(logs: readonly number[]): number[] {
  const sorted = logs.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) >> 1;
  const spread = 1.4826 * median(sorted.map((log) => Math.abs(log - sorted[middle])));
  const gap = Math.min(Math.log(5), Math.max(LEAST_GAP, GAP_IN_SPREADS * spread));
  let [low, high] = [middle, middle];
  while (low > 0 && sorted[low] - sorted[low - 1] < gap) low--;
  while (high + 1 < sorted.length && sorted[high + 1] - sorted[high] < gap) high++;
  return sorted.slice(low, high + 1);
}

const figure = (value: number) => Number(value.toPrecision(3)).toLocaleString('en-US');

/** Specimens whose size lies across a gap from all the usual ones. A size is NaN where it is not known. */
function unitFindings(sizes: readonly number[]): Finding[] {
  const logs = sizes.map(Math.log);
  const series = mainSeries(logs.filter(Number.isFinite));
  if (series.length < 2) return [];
  const [low, usual, high] = [series[0], median(series), series[series.length - 1]];
  const margin = Math.max(Math.log(1.25), (high - low) / 2);
  return logs.flatMap((log, specimen): Finding[] => {
    if (!(log < low || log > high)) return [];
    const miss = (factor: number) => Math.abs(log + Math.log(factor) - usual);
    const factor = FACTORS.reduce((best, each) => (miss(each) < miss(best) ? each : best));
    const after = log + Math.log(factor);
    const fits = after > low - margin && after < high + margin;
    const ratio = `It is ${figure(Math.exp(Math.abs(log - usual)))} times ${log > usual ? 'larger' : 'smaller'} than the median specimen`;
    const message = `${ratio}: ${fits ? 'it may be in a different unit' : 'its scale may be wrong or missing'}.`;
    const repair = fits ? ({ action: 'rescale', factor } as const) : undefined;
    return [{ specimen, kind: 'unit', landmarks: [], message, repair }];
  });
}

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
  const tooFew = `finding mistakes needs at least 3 specimens to compare, not ${usable.length}.`;
  if (usable.length < 3) throw new DataError(sentences(tooFew, ...warnings.slice(0, 3)));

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
  const checked = usable.map((index) => shapes[index]);
  distancesToMean(checked, typical).forEach((each, at) => (distanceToMean[usable[at]] = each));
  return { findings: findings.sort((a, b) => a.specimen - b.specimen), distanceToMean, typical, fitted, warnings };
}
