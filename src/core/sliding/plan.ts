import { indicesUpTo, type Dimensions } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { isClosed, landmarksOfKind, type LandmarkPair, type Template } from '../model/template.ts';
import { counted, listedLandmarks } from '../model/wording.ts';
import { requireLandmarks } from '../shape/degeneracy.ts';

export type SlideMethod = 'bending' | 'procrustes';

/** Which landmarks slide. The rest are fixed. All indices count from 0. */
export interface Semilandmarks {
  /** Each lists its points in order. Its ends stay put, unless it ends where it starts: then all of it slides. */
  readonly curves?: readonly (readonly number[])[];
  readonly surface?: readonly number[];
}

export interface SlideOptions extends Semilandmarks {
  /** What the semilandmarks minimise. Default: 'bending'. */
  readonly method?: SlideMethod;
  /** The share of the way to the minimum that a round goes. Default: 1 for bending, 0.5 for Procrustes. */
  readonly step?: number;
  /** The most rounds. Default: 100. */
  readonly iterations?: number;
  /**
   * Stop when a round changes the mean by less than this squared Procrustes distance, as Morpho does.
   * Default: 1e-5, and for the Procrustes method not before the points have gone 99% of their way.
   */
  readonly tolerance?: number;
  /** Drop a round that changes more than the one before, and stop. Default: true. */
  readonly growthCheck?: boolean;
  /** Start each round where the last one ended, not from the digitised points. Default: true. */
  readonly recursive?: boolean;
  /** Start from the Procrustes mean of all specimens, not from that of the first two. Default: true. */
  readonly initialFit?: boolean;
  /** Bring the specimens to one size before taking their mean. Default: false. */
  readonly scaledMean?: boolean;
  /** Left-right pairs, which make the target symmetric. */
  readonly pairs?: readonly LandmarkPair[];
  /** Landmarks that take no part. They keep their slots and their coordinates. */
  readonly ignore?: readonly number[];
  /** One for each landmark, from 0 (stays) to 1. It scales the landmark's move. */
  readonly weights?: ArrayLike<number>;
  /** For the Procrustes method, the landmarks on which a specimen is fitted to the target. Default: all. */
  readonly use?: readonly number[];
  /** Whether fixed landmarks are put on the mesh too. Default: true. */
  readonly projectFixed?: boolean;
  /** Keep curve points on the line that they were digitised along, and in order. Default: false. */
  readonly holdOnCurves?: boolean;
  /** Project only onto surface that faces as before, so that no point passes through thin bone. Default: false. */
  readonly keepSide?: boolean;
  /** Take tangent planes from normals averaged over nearby vertices, for noisy scans. Default: false. */
  readonly smoothNormals?: boolean;
}

type Defaulted = Exclude<keyof SlideOptions, 'weights' | 'use' | 'ignore' | 'surface'>;

/** The options, checked and completed. Plain data, which can be sent to a worker. */
export interface SlidePlan extends Required<Pick<SlideOptions, Defaulted>> {
  readonly roles: readonly ('fixed' | 'curve' | 'surface' | 'ignored')[];
  /** The landmarks that are not ignored. */
  readonly active: readonly number[];
  readonly weights: readonly number[];
  readonly use?: readonly number[];
  /** No tolerance was given, so a small change does not end the sliding while the points are still on their way. */
  readonly awaitsArrival: boolean;
  readonly warnings: readonly string[];
}

const DEFAULT_ROUNDS = 100;
const DEFAULT_TOLERANCE = 1e-5;
const DEFAULT_STEP = { bending: 1, procrustes: 0.5 } as const;

/** A template's semilandmarks. A fixed landmark along a curve parts it in two. */
export function semilandmarksOf(template: Template): Required<Semilandmarks> {
  const isFixed = (landmark: number) => template.landmarks[landmark].kind === 'fixed';
  const curves = template.curves.flatMap((curve) => {
    let { landmarks } = curve;
    const first = landmarks.findIndex(isFixed);
    if (isClosed(curve) && first > 0) landmarks = [...landmarks.slice(first, -1), ...landmarks.slice(0, first + 1)];
    const cuts = indicesUpTo(landmarks.length).filter(
      (at) => at % (landmarks.length - 1) === 0 || isFixed(landmarks[at]),
    );
    const parts = cuts.slice(1).map((end, part) => landmarks.slice(cuts[part], end + 1));
    // A ring with one fixed landmark would read as closed. That landmark, as a curve's end, stays put.
    const pinned = isClosed(curve) && first >= 0 && parts.length === 1;
    return [...parts.filter((part) => part.length > 2), ...(pinned ? [[landmarks[0]]] : [])];
  });
  return { curves, surface: landmarksOfKind(template, 'surface') };
}

function requireRange(name: string, value: number, low: number, high: number): number {
  if (value >= low && value <= high) return value;
  const range = high < Infinity ? `from ${low} to ${high}` : `at least ${low}`;
  throw new DataError(`${name} must be ${range}, not ${value}.`);
}

function rolesOf({ curves = [], surface = [], ignore = [] }: SlideOptions, count: number, warnings: string[]) {
  requireLandmarks(ignore, count, 'the ignored landmarks');
  requireLandmarks(surface, count, 'the surface');
  const ignored = new Set(ignore);
  const roles: SlidePlan['roles'][number][] = indicesUpTo(count).map(() => 'fixed');
  const homes = new Map(surface.map((landmark) => [landmark, 'the surface']));
  const listedTwice = (landmark: number, home: string) =>
    new DataError(`landmark ${landmark + 1} is listed twice: in ${homes.get(landmark)} and in ${home}.`);
  for (const landmark of surface) roles[landmark] = 'surface';
  const ends = new Set<number>();
  const kept = curves.map((listed, index) => {
    const [home, closed] = [`curve ${index + 1}`, isClosed({ landmarks: listed })];
    requireLandmarks(closed ? listed.slice(1) : listed, count, home);
    const points = (closed ? listed.slice(0, -1) : listed).filter((landmark) => !ignored.has(landmark));
    if (closed && points.length < 3) throw new DataError(`${home} is closed, and needs at least 3 points.`);
    points.forEach((landmark, at) => {
      const isEnd = !closed && (at === 0 || at === points.length - 1);
      if (isEnd ? roles[landmark] === 'surface' : homes.has(landmark)) throw listedTwice(landmark, home);
      if (isEnd) return void ends.add(landmark);
      homes.set(landmark, home);
      roles[landmark] = 'curve';
    });
    return closed ? [...points, points[0]] : points;
  });
  const open = kept.filter((curve) => curve[0] !== curve.at(-1));
  const junctions = [...ends].filter(
    (end) => roles[end] === 'curve' && open.some((curve) => curve[0] === end || curve.at(-1) === end),
  );
  if (junctions.length > 0)
    warnings.push(`a curve that ends on another holds it there: ${listedLandmarks(junctions)} will not slide.`);
  for (const end of ends) roles[end] = 'fixed';
  for (const landmark of ignore) roles[landmark] = 'ignored';
  return { roles, curves: kept };
}

/** Checks the options against a study of `count` landmarks. `who` names its specimens in messages. */
export function planSliding(options: SlideOptions, count: number, dims: Dimensions, who: string): SlidePlan {
  const { method = 'bending', pairs = [], weights, use, iterations = DEFAULT_ROUNDS } = options;
  if (!Object.hasOwn(DEFAULT_STEP, method))
    throw new DataError(`the method is "bending" or "procrustes", not "${method}".`);
  const warnings: string[] = [];
  const { roles, curves } = rolesOf(options, count, warnings);
  const having = (role: string) => indicesUpTo(count).filter((landmark) => roles[landmark] === role);
  const [fixed, onCurves, onSurface] = ['fixed', 'curve', 'surface'].map(having);
  if (onCurves.length + onSurface.length === 0)
    throw new DataError('nothing slides: name a surface, or a curve with a point between its two ends.');
  if (dims === 2 && onSurface.length > 0)
    throw new DataError(`in ${who}, the landmarks are in 2D, which has curves but no surface semilandmarks.`);
  if (fixed.length < dims) {
    const found = `in ${who}, ${fixed.length > 0 ? `only ${listedLandmarks(fixed)}` : 'no landmark'} ${fixed.length > 1 ? 'are' : 'is'} fixed`;
    if (onCurves.length === 0)
      throw new DataError(`${found}: too few fixed landmarks. Sliding over a surface needs at least 3, or curves.`);
    warnings.push(`${found}, so little keeps the semilandmarks from drifting together along their curves.`);
  }
  requireLandmarks(pairs.flat(), count, 'the left-right pairs');
  const halved = pairs.find(([left, right]) => (roles[left] === 'ignored') !== (roles[right] === 'ignored'));
  if (halved) throw new DataError(`${listedLandmarks(halved)} are a pair: ignore both or neither.`);
  if (use) requireLandmarks(use, count, 'the landmarks to fit on');
  if (weights && weights.length !== count)
    throw new DataError(`${counted(weights.length, 'weight')} cannot go with ${counted(count, 'landmark')}.`);
  if (!Number.isInteger(iterations)) throw new DataError(`the number of rounds must be whole, not ${iterations}.`);
  return {
    roles,
    curves,
    active: indicesUpTo(count).filter((landmark) => roles[landmark] !== 'ignored'),
    method,
    step: requireRange('the step size', options.step ?? DEFAULT_STEP[method], 0, 1),
    iterations: requireRange('the number of rounds', iterations, 1, Infinity),
    tolerance: requireRange('the tolerance', options.tolerance ?? DEFAULT_TOLERANCE, 0, Infinity),
    weights: roles.map((_, at) => requireRange(`the weight of landmark ${at + 1}`, weights?.[at] ?? 1, 0, 1)),
    awaitsArrival: options.tolerance === undefined,
    growthCheck: options.growthCheck ?? true,
    recursive: options.recursive ?? true,
    initialFit: options.initialFit ?? true,
    scaledMean: options.scaledMean ?? false,
    projectFixed: options.projectFixed ?? true,
    holdOnCurves: options.holdOnCurves ?? false,
    keepSide: options.keepSide ?? false,
    smoothNormals: options.smoothNormals ?? false,
    pairs,
    use,
    warnings,
  };
}
