import { distance, dot, lerp, subtract } from '../geometry/vector.ts';
import type { Point } from '../model/configuration.ts';

/** A line that a curve's points are held on. Plain data, which can be sent to a worker. */
export interface Track {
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

export function pointOnTrack({ path, lengths, closed }: Track, station: number): Point {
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
export function trackAlong(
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
