import { dot, subtract } from '../geometry/vector.ts';
import { sumOf } from '../linalg/long-vector.ts';
import { isMissing, landmarkCount, pointOf, type Configuration, type OnProgress } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { counted, listed, listedLandmarks, percent } from '../model/wording.ts';
import { called, requireOneLayout, requireSameLayout } from '../shape/degeneracy.ts';
import { fit, procrustesDistance } from '../shape/fit.ts';
import { splineSource } from '../shape/spline.ts';
import type { Crew } from './crew.ts';
import { planSliding, type SlideOptions, type SlidePlan } from './plan.ts';
import {
  everyOneOf,
  prepareSpecimens,
  requireDistinct,
  withoutIgnored,
  withSymmetry,
  type Slidable,
} from './preparation.ts';
import type { Seated } from './seat.ts';

/** Reading the meshes takes about as long as one round of this many landmarks, whose time grows with their cube. */
const AS_LONG_AS_READING = 700;
/** Until two rounds show how fast the change shrinks, expect this many. */
const USUAL_ROUNDS = 3;

/** Turns rounds, of which nobody knows the number beforehand, into one share of the work that only ever rises. */
function roundClock({ iterations, tolerance, active }: SlidePlan, hasMeshes: boolean, onProgress?: OnProgress) {
  /** The time that seating takes, in rounds. */
  const reading = hasMeshes ? Math.min(10, (AS_LONG_AS_READING / active.length) ** 3) : 0;
  let allotted = 0;

  /** Half a round is held back unless this one is sure to be the last. */
  function roundsLeft(changes: readonly number[]): number {
    const [before, last] = changes.slice(-2);
    const expected =
      changes.length < 2 && tolerance > 0
        ? USUAL_ROUNDS - changes.length
        : Math.log(tolerance / last) / Math.log(last / before);
    return Math.min(iterations - changes.length, expected > 0 ? Math.ceil(expected) + 0.5 : Infinity);
  }

  function stretch(shareOfRest: number): OnProgress {
    const from = allotted;
    const length = (1 - from) * shareOfRest;
    allotted += length;
    return (done) => onProgress?.(from + done * length);
  }

  return {
    seating: stretch(reading / (reading + roundsLeft([]))),
    /** For the round after those that made `changes`. */
    round: (changes: readonly number[]) => stretch(1 / roundsLeft(changes)),
  };
}

export type SlideEnding = 'converged' | 'round limit' | 'change grew';

export interface Sliding {
  /** Each specimen in its own space, with missing landmarks filled in. */
  readonly slid: Configuration[];
  /** The rounds that were kept. After `relax`, the most that any specimen took. */
  readonly iterations: number;
  /** False also where the change fell below a given tolerance before the points had gone their way. */
  readonly converged: boolean;
  /** Which rule ended it. `converged` is that of the tolerance. */
  readonly ending: SlideEnding;
  /** The mean energy from the target to the specimens: before sliding, and after each round. */
  readonly bendingEnergy: number[];
  /** The squared Procrustes distance by which each round moved the mean; after `relax`, the specimen that moved most. */
  readonly change: number[];
  /** The last mean; after `relax`, the given shape. */
  readonly target: Configuration;
  /** Whether the points were kept on meshes. If not, tangents came from the points themselves. */
  readonly projected: boolean;
  readonly warnings: string[];
}

export interface SlideWatchers {
  readonly onProgress?: OnProgress;
  /** The specimens after each round that is kept. Round 0 is the digitised points on their meshes. */
  readonly onRound?: (round: number, shapes: Configuration[]) => void;
  /** The mean bending energy so far, which may lag behind the rounds. */
  readonly onEnergy?: (energies: number[]) => void;
}

export type WatchedOptions = SlideOptions & SlideWatchers;

/** Specimens that stop together: all of them when they slide to their mean, and each alone when it relaxes. */
interface Group {
  readonly members: readonly number[];
  change: number;
  ending?: SlideEnding;
}

/** Puts the ignored landmarks back. */
function restored({ shape }: Seated, { dims, coordinates, name }: Configuration): Configuration {
  const whole = shape.coordinates.map((value, at) => (Number.isNaN(value) ? coordinates[at] : value));
  return { dims, name, coordinates: whole };
}

/** Warns of neighbours on a curve that have passed each other. */
function overtakings(before: readonly Seated[], after: readonly Seated[], { curves }: SlidePlan): string[] {
  const links = curves.flatMap((curve) => curve.slice(1).map((to, at) => [curve[at], to]));
  const cases = after.flatMap(({ shape }, index) => {
    const side = (of: Configuration, [from, to]: number[]) => subtract(pointOf(of, to), pointOf(of, from));
    const turned = links.find((link) => dot(side(shape, link), side(before[index].shape, link)) < 0);
    return turned ? [`${called(shape, index)} (${listedLandmarks(turned)})`] : [];
  });
  if (cases.length === 0) return [];
  return [`curve points have changed places in ${listed(cases, 3)}. Hold them on their curves, or take smaller steps.`];
}

/** Of their way, the points may have this share left when sliding counts as converged. */
const WAY_LEFT = 0.01;

async function runRounds(
  shapes: readonly Slidable[],
  given: Configuration | undefined,
  plan: SlidePlan,
  crew: Crew,
  { onProgress, onRound, onEnergy }: SlideWatchers,
): Promise<Sliding> {
  if (crew.hasMeshes && shapes[0].dims === 2)
    throw new DataError(`in ${everyOneOf(shapes)}, the landmarks are in 2D, and so cannot slide on meshes.`);
  let specimens = prepareSpecimens(shapes, plan);
  if (!given) requireDistinct(specimens);
  if (specimens.some(({ missing }) => missing.length > 0)) specimens = await crew.fill(specimens, plan, given);
  // Procrustes steps toward the mean cancel out in that mean, so its small change does not show that the points have
  // arrived. Without `recursive` the steps do not add up, and a part of the way is what was asked for.
  const isBlind = !given && plan.method === 'procrustes' && plan.recursive && plan.step > 0;
  const haveArrived = (rounds: number) => !isBlind || (1 - plan.step) ** rounds <= WAY_LEFT;
  const clock = roundClock(plan, crew.hasMeshes, onProgress);
  const start = await crew.seat(specimens, plan, clock.seating);

  const shapesOf = (all: readonly Seated[]) => all.map(({ shape }) => shape);
  const everyone = shapes.map((_, index) => index);
  const together = given ? everyone.map((index) => [index]) : [everyone];
  const groups = together.map((members): Group => ({ members, change: Infinity }));
  let seated = start;
  let target = given ?? (await crew.target(shapesOf(start), plan, true));
  const [bendingEnergy, change]: number[][] = [[], []];
  let measured = Promise.resolve();
  const slidSoFar = () => seated.map((one, index) => restored(one, shapes[index]));
  function record(): void {
    onRound?.(change.length, slidSoFar());
    // The next round does not wait for the energies.
    measured = Promise.all([crew.energies(shapesOf(seated), target, plan), measured]).then(([energies]) => {
      bendingEnergy.push(sumOf(energies) / energies.length);
      onEnergy?.([...bendingEnergy]);
    });
    measured.catch(() => {});
  }
  record();

  for (let going = groups; going.length > 0; going = groups.filter(({ ending }) => !ending)) {
    const from = plan.recursive ? seated : start;
    const moving = going.flatMap(({ members }) => members.map((index) => from[index]));
    const proposed = [...seated];
    for (const one of await crew.slide(moving, target, plan, clock.round(change))) proposed[one.specimen] = one;
    const next = given ?? (await crew.target(shapesOf(proposed), plan, false));
    const kept: number[] = [];
    for (const group of going) {
      const [first] = group.members;
      const step =
        (given
          ? procrustesDistance(seated[first].shape, proposed[first].shape)
          : procrustesDistance(target, fit(next, target, { reflect: true }).fitted)) ** 2;
      if (plan.growthCheck && step > group.change && step >= plan.tolerance) {
        group.ending = 'change grew';
        for (const index of group.members) proposed[index] = seated[index];
        continue;
      }
      kept.push((group.change = step));
      if (step < plan.tolerance && (!plan.awaitsArrival || haveArrived(change.length + 1))) group.ending = 'converged';
      else if (change.length + 1 >= plan.iterations) group.ending = 'round limit';
    }
    if (kept.length === 0) break;
    [seated, target] = [proposed, next];
    change.push(kept.reduce((most, step) => Math.max(most, step)));
    record();
  }
  await measured;
  onProgress?.(1);

  const ending: SlideEnding =
    (['change grew', 'round limit'] as const).find((each) => groups.some((group) => group.ending === each)) ??
    'converged';
  const warnings = [...plan.warnings, ...start.flatMap((one) => one.warnings), ...overtakings(start, seated, plan)];
  const converged = ending === 'converged' && haveArrived(change.length);
  if (ending === 'converged' && !converged)
    warnings.push(
      `the mean stopped changing when the points had gone ${percent(1 - (1 - plan.step) ** change.length)} of their way. Give no tolerance to let them arrive.`,
    );
  if (!crew.hasMeshes && shapes[0].dims === 3)
    warnings.unshift('there are no meshes, so tangents came from the points themselves and nothing was projected.');
  const rounds = { iterations: change.length, converged, ending, bendingEnergy, change };
  return { slid: slidSoFar(), ...rounds, target, projected: crew.hasMeshes, warnings };
}

/** Slides every specimen toward the mean of them all, round after round (Gunz, Mitteroecker and Bookstein 2005). */
export async function slideWith(crew: Crew, shapes: readonly Slidable[], options: WatchedOptions): Promise<Sliding> {
  if (shapes.length === 0) throw new DataError('there are no specimens to slide.');
  requireOneLayout(shapes);
  const plan = planSliding(options, landmarkCount(shapes[0]), shapes[0].dims, everyOneOf(shapes));
  if (shapes.length === 1)
    throw new DataError(
      `sliding toward a mean needs at least two specimens, but there is only ${called(shapes[0], 'one')}. Relax it against a shape instead.`,
    );
  return runRounds(shapes, undefined, plan, crew, options);
}

/** Slides each specimen toward one given shape. None has any effect on another. */
export async function relaxWith(
  crew: Crew,
  shapes: readonly Slidable[],
  target: Configuration,
  options: WatchedOptions,
): Promise<Sliding> {
  if (shapes.length === 0) throw new DataError('there are no specimens to relax.');
  const whose = target.name === undefined ? 'the target' : `the target "${target.name}"`;
  shapes.forEach((shape, index) => requireSameLayout(shape, called(shape, index), target, whose));
  const plan = planSliding(options, landmarkCount(target), target.dims, everyOneOf(shapes));
  const holes = plan.active.filter((landmark) => isMissing(target, landmark));
  if (holes.length > 0)
    throw new DataError(`${whose} lacks ${listedLandmarks(holes)}. Estimate or ignore what is missing.`);
  splineSource(target, plan.active);
  return runRounds(shapes, withSymmetry(withoutIgnored(target, plan), plan), plan, crew, options);
}

/** Toward `target`, or without one toward the mean. */
export function slideOrRelax(
  crew: Crew,
  { shapes, target, options }: { shapes: readonly Slidable[]; target?: Configuration; options: SlideOptions },
  watchers: SlideWatchers = {},
): Promise<Sliding> {
  const all = { ...options, ...watchers };
  return target ? relaxWith(crew, shapes, target, all) : slideWith(crew, shapes, all);
}

/** "Converged after 3 rounds." */
export function describeEnding(sliding: Pick<Sliding, 'ending' | 'converged' | 'iterations'>): string {
  const { ending, converged, iterations } = sliding;
  const rounds = counted(iterations, 'round');
  if (converged) return `Converged after ${rounds}.`;
  if (ending === 'round limit') return `Stopped at the limit of ${rounds}, before converging.`;
  if (ending === 'converged') return `Stopped at the tolerance after ${rounds}, before the points had arrived.`;
  return `Stopped after ${rounds}: the change began to grow, so the last good round was kept.`;
}
