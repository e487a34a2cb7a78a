import type { Matrix3 } from '../geometry/transform.ts';
import { length } from '../geometry/vector.ts';
import {
  indicesUpTo,
  isMissing,
  landmarkCount,
  placedLandmarks,
  pointOf,
  selectLandmarks,
  sharedLandmarks,
  type Configuration,
  type Point,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { addToGroup, type LandmarkPair } from '../model/template.ts';
import { counted, landmarkNumber, listedLandmarks } from '../model/wording.ts';
import { singularAxes } from './rotation.ts';

/** What a message calls a configuration: by its name if it has one, else by its place in a list or by its part. */
export function called({ name }: Configuration, otherwise: number | string): string {
  if (name !== undefined) return `specimen "${name}"`;
  return typeof otherwise === 'number' ? `specimen ${otherwise + 1}` : otherwise;
}

export function requireSameLayout(shape: Configuration, who: string, model: Configuration, whose: string): void {
  if (shape.dims !== model.dims) throw new DataError(`${who} is in ${shape.dims}D, but ${whose} is in ${model.dims}D.`);
  if (shape.coordinates.length !== model.coordinates.length)
    throw new DataError(
      `${who} has ${counted(landmarkCount(shape), 'landmark')}, but ${whose} has ${landmarkCount(model)}.`,
    );
}

/** What to tell the user if no specimen has one of the `used` landmarks, nor its counterpart among `pairs`. */
export function neverPlaced(
  shapes: readonly Configuration[],
  used: readonly number[] = shapes.length > 0 ? indicesUpTo(landmarkCount(shapes[0])) : [],
  pairs: readonly LandmarkPair[] = [],
): string | undefined {
  const isPlaced = (landmark: number) => shapes.some((shape) => !isMissing(shape, landmark));
  const never = used.filter(
    (landmark) => !isPlaced(landmark) && !pairs.find((pair) => pair.includes(landmark))?.some(isPlaced),
  );
  if (never.length === 0 || shapes.length === 0) return undefined;
  const [is, it] = never.length === 1 ? ['is', 'it'] : ['are', 'them'];
  return (
    `${listedLandmarks(never)} ${is} missing in every specimen, so there is nothing to estimate ${it} from. ` +
    `Place ${it} in at least one, mirror ${it} from the other side by left-right pairs, or go without: ` +
    `aligning can leave ${it} out, and sliding can ignore ${it}.`
  );
}

export function requireEverPlaced(...given: Parameters<typeof neverPlaced>): void {
  const reason = neverPlaced(...given);
  if (reason) throw new DataError(reason);
}

export function requireOneLayout(shapes: readonly Configuration[]): void {
  shapes.forEach((shape, index) => requireSameLayout(shape, called(shape, index), shapes[0], called(shapes[0], 0)));
}

/** Every index must be a landmark, and none may come twice. `what` names the list. */
export function requireLandmarks(landmarks: readonly number[], count: number, what: string): void {
  const seen = new Set<number>();
  for (const landmark of landmarks) {
    if (!Number.isInteger(landmark) || landmark < 0 || landmark >= count)
      throw new DataError(`there is no landmark ${landmark + 1} for ${what}: they run from 1 to ${count}.`);
    if (seen.has(landmark)) throw new DataError(`landmark ${landmarkNumber(landmark)} comes twice in ${what}.`);
    seen.add(landmark);
  }
}

/** Points whose spread is below this share of their distance from the origin differ by rounding alone. */
const ONE_POINT = 1e-13;
/** Points lie on a line when their second moment is below this share of the first: a millionth in width. */
const ONE_LINE = 1e-12;

export interface Spread {
  /** The sum of point × pointᵀ about the centre. */
  readonly scatter: Matrix3;
  readonly centre: Point;
}

/** Refuses `landmarks` of a shape if they are all one point or, with `needsWidth`, all on one line. */
export function requireSpread(spread: Spread, who: string, landmarks: readonly number[], needsWidth: boolean): void {
  const { scatter, centre } = spread;
  const squares = scatter[0] + scatter[4] + scatter[8];
  const refuse = (fault: string) => new DataError(`${who}: ${listedLandmarks(landmarks)} ${fault}.`);
  if (!Number.isFinite(squares)) throw refuse('hold a coordinate that is not a finite number');
  if (Math.sqrt(squares / landmarks.length) <= ONE_POINT * length(centre))
    throw refuse('all lie on one point, so it has no size');
  if (!needsWidth) return;
  const { values } = singularAxes(scatter);
  if (values[1] <= ONE_LINE * values[0]) throw refuse('all lie on one line (they are collinear)');
}

/** Kept between calls, since allocating them would cost more than the search. */
let table = new Int32Array(0);
const mix = new Float64Array(1);
const words = new Int32Array(mix.buffer);

/** Whether any two landmarks share a position, by open addressing: a map of strings would take longer than aligning. */
function anyCoincide({ coordinates, dims }: Configuration): boolean {
  const bits = 35 - Math.clz32(coordinates.length / dims);
  if (table.length !== 1 << bits) table = new Int32Array(1 << bits);
  const slots = table.fill(0);
  for (let at = 0; at < coordinates.length; at += dims) {
    const last = at + dims - 1;
    // Adding 0 turns -0 into 0.
    mix[0] = coordinates[at] + Math.E * coordinates[at + 1] + Math.PI * coordinates[last] + 0;
    if (Number.isNaN(mix[0])) continue;
    let slot = Math.imul(words[0] ^ words[1], 0x9e3779b1) >>> (32 - bits);
    for (; slots[slot] > 0; slot = (slot + 1) & (slots.length - 1)) {
      const other = slots[slot] - 1;
      const level = coordinates[other] === coordinates[at] && coordinates[other + 1] === coordinates[at + 1];
      if (level && coordinates[other + dims - 1] === coordinates[last]) return true;
    }
    slots[slot] = at + 1;
  }
  return false;
}

/** Groups of landmarks that have exactly the same position. */
export function coincidentLandmarks(shape: Configuration): number[][] {
  if (!anyCoincide(shape)) return [];
  const groups = new Map<string, number[]>();
  for (const landmark of placedLandmarks(shape)) addToGroup(groups, pointOf(shape, landmark).join(), landmark);
  return [...groups.values()].filter((group) => group.length > 1);
}

/** The landmarks that both shapes have. Of those that coincide in the first, as where two curves meet, one is kept. */
export function splineAnchors(from: Configuration, to: Configuration): number[] {
  const shared = sharedLandmarks(from, to);
  const repeats = new Set(coincidentLandmarks(selectLandmarks(from, shared)).flatMap((group) => group.slice(1)));
  return shared.filter((_, at) => !repeats.has(at));
}
