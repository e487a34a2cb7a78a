import { buildPointTree } from '../geometry/point-tree.ts';
import { add, distance, dot, lerp, scaled, subtract } from '../geometry/vector.ts';
import {
  centroid,
  landmarkCount,
  pointOf,
  selectLandmarks,
  withPoints,
  type Configuration,
  type Point,
} from '../model/configuration.ts';
import type { DrawnCurve } from '../model/study.ts';
import { isClosed } from '../model/template.ts';
import { called } from '../shape/degeneracy.ts';
import { centredAndScaled, coincidentPairs, describeCoincident } from '../shape/spline.ts';
import { misfitWarnings, planeNear, requireOnMesh, type Ground } from './ground.ts';
import { curveTangents, freedomsOf, type Mover } from './least-energy.ts';
import type { SlidePlan } from './plan.ts';

/** A line that a curve's points are held on. Plain data, which can be sent to a worker. */
interface Track {
  /** The corners of the line. A closed one repeats its first at the end. */
  readonly path: readonly Point[];
  /** The length of line up to each corner. */
  readonly lengths: readonly number[];
  readonly closed: boolean;
  /** The points on it, in order. The first and the last of an open track stay put. */
  readonly landmarks: readonly number[];
  /** How far along the line each is, rising. On a closed track they may run past either end. */
  readonly stations: readonly number[];
}

/** Neighbours keep at least this share of the mean spacing between them. */
const LEAST_GAP = 0.05;

/** The nearest rising sequence, by pooling adjacent violators. */
function rising(values: readonly number[]): number[] {
  const pools: { sum: number; count: number }[] = [];
  for (const value of values) {
    let pool = { sum: value, count: 1 };
    for (let last = pools.at(-1); last && last.sum / last.count > pool.sum / pool.count; last = pools.at(-1)) {
      pool = { sum: last.sum + pool.sum, count: last.count + pool.count };
      pools.pop();
    }
    pools.push(pool);
  }
  return pools.flatMap(({ sum, count }) => Array.from({ length: count }, () => sum / count));
}

/** The stations nearest to `wanted` that keep the points in order. Those that are `pinned` do not move. */
export function inOrder(track: Track, wanted: readonly number[], pinned: readonly boolean[]): number[] {
  const { stations, closed, lengths } = track;
  const [count, total] = [stations.length, lengths[lengths.length - 1]];
  const lap = (values: readonly number[], at: number) => values[at % count] + total * Math.floor(at / count);
  const result = [...stations];
  function fillBetween(from: number, to: number, low: number, high: number): void {
    const gap = (LEAST_GAP * (high - low)) / (to - from);
    const inner = Array.from({ length: to - from - 1 }, (_, step) => lap(wanted, from + 1 + step) - (step + 1) * gap);
    rising(inner).forEach((value, step) => {
      const at = from + 1 + step;
      const station = Math.min(Math.max(value, low), high - (to - from) * gap) + (step + 1) * gap;
      result[at % count] = station - total * Math.floor(at / count);
    });
  }
  const pins = stations.flatMap((_, at) => (pinned[at] || (!closed && (at === 0 || at === count - 1)) ? [at] : []));
  if (pins.length === 0) {
    // A free ring is cut at the point with the most room around it, which goes where it wants.
    const room = wanted.map((_, at) =>
      Math.min(lap(wanted, at + count) - lap(wanted, at + count - 1), lap(wanted, at + 1) - wanted[at]),
    );
    pins.push(room.indexOf(Math.max(...room)));
    result[pins[0]] = wanted[pins[0]];
  }
  if (closed) pins.push(pins[0] + count);
  pins.slice(1).forEach((to, at) => fillBetween(pins[at], to, lap(result, pins[at]), lap(result, to)));
  return result;
}

function pointOnTrack({ path, lengths, closed }: Track, station: number): Point {
  const total = lengths[lengths.length - 1];
  const along = closed ? station - total * Math.floor(station / total) : station;
  let [low, high] = [0, lengths.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (lengths[middle] <= along) low = middle;
    else high = middle;
  }
  return lerp(path[low], path[high], (along - lengths[low]) / (lengths[high] - lengths[low] || 1));
}

function lengthsAlong(path: readonly Point[]): number[] {
  let sum = 0;
  return path.map((corner, at) => (sum += at > 0 ? distance(corner, path[at - 1]) : 0));
}

/** The track that runs straight from each of a curve's points to the next. */
export function trackThrough(landmarks: readonly number[], points: readonly Point[], closed: boolean): Track {
  const path = closed ? [...points, points[0]] : points;
  const lengths = lengthsAlong(path);
  return { path, lengths, closed, landmarks, stations: lengths.slice(0, points.length) };
}

/** A point further from a drawn line than this share of its length does not belong to it. */
const OFF_LINE = 0.02;

/** The track along a drawn line, whichever way it was drawn. Undefined unless the points lie along it in order. */
function trackAlong(
  line: readonly Point[],
  landmarks: readonly number[],
  points: readonly Point[],
  closed: boolean,
): Track | undefined {
  for (const path of [line, line.toReversed()]) {
    const lengths = lengthsAlong(path);
    const total = lengths[lengths.length - 1];
    const isRing = distance(path[0], path[path.length - 1]) <= 1e-9 * total;
    if (closed && !isRing) return undefined;
    const feet = points.map((point) => {
      let best = { away: Infinity, station: 0 };
      for (let at = 1; at < path.length; at++) {
        const [side, span] = [subtract(path[at], path[at - 1]), lengths[at] - lengths[at - 1]];
        const share = Math.min(1, Math.max(0, dot(subtract(point, path[at - 1]), side) / (span * span || 1)));
        const away = distance(point, lerp(path[at - 1], path[at], share));
        if (away < best.away) best = { away, station: lengths[at - 1] + share * span };
      }
      return best;
    });
    if (feet.some(({ away }) => !(away <= OFF_LINE * total))) return undefined;
    const stations = feet.map(({ station }) => (isRing && station < feet[0].station ? station + total : station));
    if (stations.every((station, at) => at === 0 || station >= stations[at - 1]))
      return { path, lengths, closed: isRing, landmarks, stations };
  }
  return undefined;
}

/** A specimen about to slide. Ignored landmarks are NaN in `shape`, and missing ones hold estimates. */
export interface PreparedSpecimen {
  /** Its place in the study, by which its mesh is found. */
  readonly specimen: number;
  readonly shape: Configuration;
  readonly missing: readonly number[];
  readonly drawn?: readonly DrawnCurve[];
}

/** A specimen on its surface, between rounds. */
export interface Seated extends PreparedSpecimen {
  /** x, y and z for each landmark; zero where none is needed. */
  readonly normals: Float64Array;
  /** Which way the surface must face at each landmark, laid out like `normals`. Default with `keepSide`: as it does now. */
  readonly facing?: Float64Array;
  readonly tracks: readonly Track[];
  readonly warnings: readonly string[];
}

/** Without a mesh, the plane through a point's nearest neighbours stands in for the surface. */
function normalsFromPoints(shape: Configuration, { roles, active }: SlidePlan): Float64Array {
  const normals = new Float64Array(3 * landmarkCount(shape));
  if (!roles.includes('surface')) return normals;
  const centred = centredAndScaled(shape, centroid(shape));
  const positions = new Float32Array(selectLandmarks(centred, active).coordinates);
  const tree = buildPointTree(positions);
  for (const landmark of active)
    if (roles[landmark] === 'surface')
      normals.set(planeNear(positions, tree, pointOf(centred, landmark)).normal, 3 * landmark);
  return normals;
}

function projected(shape: Configuration, landmarks: readonly number[], ground: Ground, facing?: Float64Array) {
  const [coordinates, normals] = [shape.coordinates.slice(), new Float64Array(shape.coordinates.length)];
  const gaps = landmarks.map((landmark) => {
    const way = facing && pointOf({ dims: 3, coordinates: facing }, landmark);
    const foot = ground.closest(pointOf(shape, landmark), way);
    for (let axis = 0; axis < 3; axis++) {
      coordinates[3 * landmark + axis] = foot.point[axis];
      normals[3 * landmark + axis] = foot.normal[axis];
    }
    return foot.distance;
  });
  return { shape: { ...shape, coordinates }, normals, gaps };
}

function presentAmong(landmarks: readonly number[], { missing }: PreparedSpecimen): number[] {
  const absent = new Set(missing);
  return landmarks.filter((landmark) => !absent.has(landmark));
}

const slidersOf = ({ active, roles }: SlidePlan) => active.filter((landmark) => roles[landmark] !== 'fixed');

function tracksOf(prepared: PreparedSpecimen, plan: SlidePlan, lines: Point[][]): Track[] {
  return plan.curves.flatMap((curve) => {
    const closed = isClosed({ landmarks: curve });
    const landmarks = presentAmong(closed ? curve.slice(0, -1) : curve, prepared);
    if (landmarks.length < 2) return [];
    const points = landmarks.map((landmark) => pointOf(prepared.shape, landmark));
    const drawn = lines.map((line) => trackAlong(line, landmarks, points, closed)).find(Boolean);
    return [drawn ?? trackThrough(landmarks, points, closed)];
  });
}

/** Checks a specimen against its mesh and puts it there. `lines` are the curves that were drawn on it. */
export function seat(prepared: PreparedSpecimen, plan: SlidePlan, ground?: Ground, lines: Point[][] = []): Seated {
  const { specimen, missing } = prepared;
  const twins = coincidentPairs(prepared.shape);
  const warnings = twins.length > 0 ? [`in ${called(prepared.shape, specimen)}, ${describeCoincident(twins)}.`] : [];
  const landmarks = presentAmong(plan.projectFixed ? plan.active : slidersOf(plan), prepared);
  if (ground) requireOnMesh(prepared.shape, landmarks, ground);
  const { shape, normals, gaps } = ground
    ? projected(prepared.shape, landmarks, ground)
    : { shape: prepared.shape, normals: normalsFromPoints(prepared.shape, plan), gaps: [] };
  warnings.push(...(ground?.warnings ?? []));
  if (gaps.length > 0) warnings.push(...misfitWarnings(shape, landmarks, gaps));
  const tracks = plan.holdOnCurves ? tracksOf({ specimen, missing, shape }, plan, lines) : [];
  return { specimen, missing, shape, normals, tracks, warnings };
}

/** One round for one specimen: along the tangents toward the target, and back onto the surface. */
export function slideOnce(seated: Seated, mover: Mover, plan: SlidePlan, ground?: Ground): Seated {
  const { dims } = seated.shape;
  const freedoms = freedomsOf(seated.shape, seated.normals, seated.missing, plan);
  const whole = { dims, coordinates: mover(seated.shape, freedoms) };
  const moves = new Map(
    plan.active.map((landmark, at) => [landmark, scaled(pointOf(whole, at), plan.step * plan.weights[landmark])]),
  );
  const places = new Map([...moves].map(([landmark, move]) => [landmark, add(pointOf(seated.shape, landmark), move)]));

  const tangents = seated.tracks.length > 0 ? curveTangents(seated.shape, plan) : undefined;
  const tracks = seated.tracks.map((track) => {
    const { landmarks } = track;
    const pinned = landmarks.map((landmark) => plan.roles[landmark] !== 'curve' || plan.weights[landmark] === 0);
    const wanted = landmarks.map(
      (landmark, at) =>
        track.stations[at] + dot(moves.get(landmark) ?? [0, 0, 0], tangents?.get(landmark) ?? [0, 0, 0]),
    );
    const stations = inOrder(track, wanted, pinned);
    landmarks.forEach((landmark, at) => pinned[at] || places.set(landmark, pointOnTrack(track, stations[at])));
    return { ...track, stations };
  });

  const moved = withPoints(seated.shape, places);
  if (!ground) return { ...seated, tracks, shape: moved, normals: normalsFromPoints(moved, plan) };
  const facing = seated.facing ?? (plan.keepSide ? seated.normals : undefined);
  const { shape, normals } = projected(moved, presentAmong(slidersOf(plan), seated), ground, facing);
  return { ...seated, tracks, shape, normals };
}
