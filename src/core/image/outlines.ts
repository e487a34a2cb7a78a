import Delaunator from 'delaunator';
import { CatmullRomCurve3, Vector3 } from 'three';
import { isMissing, type Configuration } from '../model/configuration.ts';
import type { LandmarkPair } from '../model/template.ts';
import { sidesOf } from './coverage.ts';
import type { Box } from './pixels.ts';
import { positionsOf, type Position } from './plane.ts';

export function convexHull(positions: readonly Position[]): Position[] {
  if (positions.length < 3) return [...positions];
  return Array.from(new Delaunator(positions.flat()).hull, (at) => positions[at]);
}

/** One loop for each line that closes one. Together they enclose all that the lines enclose. */
function loopsOf(lines: readonly LandmarkPair[]): number[][] {
  const forest = new Map<number, number[]>();
  function path(from: number, to: number, before = -1): number[] | undefined {
    if (from === to) return [to];
    for (const next of forest.get(from) ?? []) {
      const rest = next === before ? undefined : path(next, to, from);
      if (rest) return [from, ...rest];
    }
    return undefined;
  }
  return lines.flatMap(([a, b]) => {
    const loop = path(a, b);
    if (loop) return loop.length > 2 ? [loop] : [];
    forest.set(a, [...(forest.get(a) ?? []), b]).set(b, [...(forest.get(b) ?? []), a]);
    return [];
  });
}

function splineThrough(positions: readonly Position[], closed: boolean): Position[] {
  const curve = new CatmullRomCurve3(
    positions.map(([x, y]) => new Vector3(x, y, 0)),
    closed,
  );
  return curve
    .getPoints(8 * (positions.length - (closed ? 0 : 1)))
    .slice(1)
    .map(({ x, y }) => [x, y]);
}

/** The cosine of the least turn that makes a corner, such as an eye's. */
const SHARP = Math.cos((80 * Math.PI) / 180);

/** Centripetal Catmull-Rom splines from corner to corner. */
function rounded(outline: readonly Position[]): Position[] {
  const twice = [...outline, ...outline];
  const headings = sidesOf(outline).map(([[ax, ay], [bx, by]]) => Math.atan2(by - ay, bx - ax));
  const corners = [...outline.keys()].filter((at) => Math.cos(headings[at] - (headings.at(at - 1) ?? 0)) < SHARP);
  if (corners.length === 0) return splineThrough(outline, true);
  return corners.flatMap((from, at) =>
    splineThrough(twice.slice(from, (corners[at + 1] ?? corners[0] + outline.length) + 1), false),
  );
}

/** What the lines among some landmarks enclose; where they close no loop, the landmarks' convex hull. */
export function featureOutlines(
  shape: Configuration,
  landmarks: readonly number[],
  lines: readonly LandmarkPair[],
  smooth = true,
): Position[][] {
  const members = new Set(landmarks.filter((landmark) => !isMissing(shape, landmark)));
  const loops = loopsOf(lines.filter((line) => line.every((end) => members.has(end))));
  const outlines =
    loops.length > 0 ? loops.map((loop) => positionsOf(shape, loop)) : [convexHull(positionsOf(shape, landmarks))];
  return outlines.filter((outline) => outline.length > 2).map((outline) => (smooth ? rounded(outline) : outline));
}

export function ovalIn({ x, y, width, height }: Box): Position[] {
  return Array.from({ length: 360 }, (_, degrees) => {
    const angle = (degrees * Math.PI) / 180;
    return [x + (width * (1 + Math.cos(angle))) / 2, y + (height * (1 + Math.sin(angle))) / 2];
  });
}
