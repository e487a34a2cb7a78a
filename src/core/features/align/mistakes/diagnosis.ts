import { chained, IDENTITY, inverse, transformConfiguration, transformPoint } from '../../../geometry/transform.ts';
import { distance } from '../../../geometry/vector.ts';
import {
  centroidSize,
  indicesUpTo,
  landmarkCount,
  pointOf,
  selectLandmarks,
  withPoints,
  type Configuration,
  type Point,
} from '../../../model/configuration.ts';
import { addToGroup } from '../../../model/template.ts';
import { bestRotation, crossProducts } from '../../../shape/rotation.ts';
import { cyclesOf, movedBy, orderOf, reversal, type Order } from './finding.ts';
import { ordersFromScratch, reassignment, refined } from './relabelling.ts';
import { MIRROR } from './typical-shape.ts';
import {
  expectation,
  inspect,
  MOVE_PRICE,
  SUSPECT,
  suspectsOf,
  unlikeliness,
  type Inspection,
  type Variation,
} from './variation.ts';

/** Runs of landmarks that could have been digitised backward. */
type Runs = readonly (readonly number[])[];

/** One possible step of a repair. It must gain more than its price, which is higher the more it assumes. */
interface Step {
  readonly mirror?: boolean;
  readonly order?: Order;
  readonly stray?: number;
  readonly price: number;
}

/** At this roughness most labels may be wrong. */
const LOST = 2;
const MISTAKE_PRICE = 14;
const MIRROR_PRICE = 25;
const STRAY_PRICE = 30;

/**
 * How many standard errors make a landmark a stray, at a distance that is `share` of the radius. A small displacement
 * is so often anatomy that it needs more evidence, and so does any where there are few specimens to go by.
 */
function strayLimit(share: number, { examples }: Variation): number {
  return 4.5 + 4 / examples + (0.35 + 0.8 / examples) / share;
}

/** Each of the first few cycles is a mistake of its own, and must pay for itself. */
function relabel(order: Order): Step {
  return { order, price: MISTAKE_PRICE * Math.min(4, cyclesOf(order).length) + MOVE_PRICE * movedBy(order).length };
}

const reverse = (run: readonly number[], count: number): Step => ({
  order: reversal(run, count),
  price: MISTAKE_PRICE + 2 * MOVE_PRICE,
});

/** Runs of consecutive landmarks that an order mostly reverses: in one, slot and source always add up to the same. */
function reversedRuns(order: Order): number[][] {
  const bySum = new Map<number, number[]>();
  for (const slot of movedBy(order)) addToGroup(bySum, slot + order[slot], slot);
  const commonest = [...bySum].sort((a, b) => b[1].length - a[1].length).slice(0, 2);
  return commonest.flatMap(([sum, slots]) => {
    const low = Math.min(slots[0], sum - slots[slots.length - 1]);
    return [low + 1, low, low - 1, low - 2]
      .filter((first) => first >= 0 && sum - first < order.length && sum - 2 * first >= 3)
      .map((first) => indicesUpTo(sum - 2 * first + 1).map((at) => first + at));
  });
}

/** A landmark that was skipped and made up for later moves every point between the two places on by one. */
function shiftSteps({ fitted, expected, present }: Inspection, landmark: number): Step[] {
  const away = (slot: number) => distance(pointOf(fitted, landmark), pointOf(expected, slot));
  const homes = present.filter((slot) => Math.abs(slot - landmark) > 1).sort((a, b) => away(a) - away(b));
  return homes.slice(0, 3).map((home) => {
    const run = indicesUpTo(Math.abs(home - landmark) + 1).map((at) => home + at * Math.sign(landmark - home));
    const order = orderOf(run, [landmark, ...run.slice(0, -1)], landmarkCount(fitted));
    return { order, price: MISTAKE_PRICE + 3 * MOVE_PRICE };
  });
}

function straySteps(now: Inspection, variation: Variation, suspects: readonly number[]) {
  const likely = suspects.filter((landmark) => mayBeAstray(now, landmark, variation));
  if (likely.length === 0 || now.present.length <= now.shape.dims + 2) return [];
  const doubted = new Set(suspects);
  const trusting = now.present.filter((landmark) => !doubted.has(landmark));
  const apart = expectation(now.fitted, variation, trusting);
  const surprise = (landmark: number) => Math.min(apart.surprises[landmark], now.surprises[landmark]);
  return likely
    .sort((a, b) => surprise(b) - surprise(a))
    .slice(0, 3)
    .map((stray) => ({ stray, price: STRAY_PRICE }));
}

/** A stray's neighbours lean toward it and hide some of its surprise, so less than the limit is worth a closer look. */
function mayBeAstray({ surprises, errors }: Inspection, landmark: number, variation: Variation): boolean {
  return surprises[landmark] > 0.7 * strayLimit(surprises[landmark] * errors[landmark], variation);
}

function fitsMirrored({ fitted, present }: Inspection, { mean }: Variation): boolean {
  const [own, usual] = [fitted, mean].map((shape) => selectLandmarks(shape, present).coordinates);
  return bestRotation(crossProducts(own, usual, mean.dims), mean.dims, true).mirrors;
}

/** Whether no step could pay: true of nearly every sound specimen, and far cheaper than trying them. */
function looksSound(now: Inspection, variation: Variation): boolean {
  const { fitted, expected, errors, surprises, present, roughness } = now;
  if (roughness > LOST || fitsMirrored(now, variation)) return false;
  return present.every((landmark) => {
    const surprise = surprises[landmark];
    if (surprise < SUSPECT) return true;
    if (mayBeAstray(now, landmark, variation)) return false;
    const elsewhere = (slot: number) => distance(pointOf(fitted, landmark), pointOf(expected, slot)) / errors[slot];
    return !variation.neighbours[landmark].some((slot) => elsewhere(slot) < surprise);
  });
}

function stepsFor(now: Inspection, variation: Variation, curves: Runs): Step[] {
  const suspects = looksSound(now, variation) ? [] : suspectsOf(now, variation);
  if (suspects.length === 0) return [];
  const count = landmarkCount(now.shape);
  const first = reassignment(now, variation, suspects);
  const orders = movedBy(first).length > 0 ? [first, refined(now.shape, variation, first)] : [];
  const lost = now.roughness > LOST || suspects.length > now.present.length / 4;
  if (lost) orders.push(...ordersFromScratch(now, variation));

  const worst = (landmarks: readonly number[]) => Math.max(...landmarks.map((landmark) => now.surprises[landmark]));
  const cycles = cyclesOf(first)
    .sort((a, b) => worst(b) - worst(a))
    .slice(0, 4);
  const doubted = new Set(suspects);
  const runs = [
    ...curves.filter((curve) => curve.some((landmark) => doubted.has(landmark))),
    ...orders.flatMap(reversedRuns),
  ];
  const strays = straySteps(now, variation, suspects);
  return [
    ...(lost || fitsMirrored(now, variation) || now.near.length < now.present.length
      ? [{ mirror: true, price: MIRROR_PRICE }]
      : []),
    ...runs.map((run) => reverse(run, count)),
    ...cycles.map((cycle) => relabel(first.map((source, slot) => (cycle.includes(slot) ? source : slot)))),
    ...orders.map(relabel),
    ...strays,
    ...strays.flatMap(({ stray }) => shiftSteps(now, stray)),
  ];
}

/** What it takes to make one specimen look like the others. */
export interface Diagnosis {
  readonly mirrored: boolean;
  readonly order: Order;
  /** Its radius in its own unit, judged by its sound landmarks. */
  readonly size: number;
  /** Of each landmark once the order is put right, in standard errors. */
  readonly surprises: Float64Array;
  /** Landmarks as they are now labelled, each with where it is expected in the specimen's own space. */
  readonly strays: readonly { readonly landmark: number; readonly expected: Point; readonly share: number }[];
}

const MOST_STEPS = 8;

function taken(shape: Configuration, { mirror, order, stray }: Step): Configuration {
  if (mirror) return transformConfiguration(MIRROR, shape);
  return order ? selectLandmarks(shape, order) : withPoints(shape, stray === undefined ? [] : [[stray, null]]);
}

function bestStep(now: Inspection, variation: Variation, curves: Runs) {
  const cheapestLast = stepsFor(now, variation, curves).sort((a, b) => b.price - a.price);
  const distinct = new Map(cheapestLast.map((step) => [`${step.order};${step.stray}`, step]));
  const outcomes = Array.from(distinct.values(), (step) => ({
    step,
    after: inspect(taken(now.shape, step), variation),
  }));
  const roughness = Math.min(now.roughness, ...outcomes.map(({ after }) => after.roughness));
  const totals = outcomes.map(({ step, after }) => unlikeliness(after, roughness) + step.price);
  const least = Math.min(...totals.filter(Number.isFinite));
  return least < unlikeliness(now, roughness) ? outcomes[totals.indexOf(least)] : undefined;
}

/** Repairs a specimen in thought, always by the step that gains most over its price, until none pays. */
export function diagnose(shape: Configuration, variation: Variation, curves: Runs): Diagnosis {
  let now = inspect(shape, variation);
  let order: Order = indicesUpTo(landmarkCount(shape));
  let mirrored = false;
  const doubtful: number[] = [];
  for (let round = 0; round < MOST_STEPS; round++) {
    const best = bestStep(now, variation, curves);
    if (!best) break;
    const { step } = best;
    const before = order;
    if (step.mirror) mirrored = !mirrored;
    if (step.stray !== undefined) doubtful.push(order[step.stray]);
    order = step.order?.map((source) => before[source]) ?? order;
    now = best.after;
  }

  const inward = chained(mirrored ? MIRROR : IDENTITY, now.transform);
  const surprises = now.surprises.map((surprise) => surprise / now.roughness);
  const strays = doubtful.flatMap((landmark) => {
    const slot = order.indexOf(landmark);
    const expected = pointOf(now.expected, slot);
    const share = distance(transformPoint(inward, pointOf(shape, landmark)), expected);
    surprises[slot] = share / (now.errors[slot] * now.roughness);
    if (surprises[slot] < strayLimit(share, variation)) return [];
    return [{ landmark, expected: transformPoint(inverse(inward), expected), share }];
  });
  return { mirrored, order, strays, surprises, size: centroidSize(now.shape) / centroidSize(now.fitted) };
}

/** A stray must be this many times as surprising as the same landmark is in all but the oddest twentieth of a study. */
const MARGIN = 2.5;
const ODDEST = 0.05;
/** Fewer specimens than this show nothing of the tail. */
const LEAST_SPECIMENS = 40;

/** Some landmarks lie far out now and then by nature, as the crossing of two veins does. Those are no strays. */
export function withoutErraticLandmarks(diagnoses: ReadonlyMap<number, Diagnosis>): Map<number, Diagnosis> {
  const all = [...diagnoses.values()];
  const limits = new Map<number, number>();
  function limitOf(slot: number): number {
    if (!limits.has(slot)) {
      const surprises = Float64Array.from(all, (diagnosis) => diagnosis.surprises[slot]);
      const seen = surprises.filter(Number.isFinite).sort().reverse();
      limits.set(slot, seen.length < LEAST_SPECIMENS ? 0 : MARGIN * seen[Math.ceil(ODDEST * seen.length)]);
    }
    return limits.get(slot) ?? 0;
  }
  return new Map(
    Array.from(diagnoses, ([specimen, diagnosis]) => {
      const { order, surprises, strays } = diagnosis;
      const standsOut = (slot: number) => surprises[slot] > limitOf(slot);
      return [specimen, { ...diagnosis, strays: strays.filter(({ landmark }) => standsOut(order.indexOf(landmark))) }];
    }),
  );
}
