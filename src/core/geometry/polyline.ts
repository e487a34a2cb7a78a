import type { Point } from '../model/configuration.ts';
import { distance, dot, lerp, subtract } from './vector.ts';

export function polylineLength(line: readonly Point[]): number {
  return line.reduce((sum, point, at) => (at > 0 ? sum + distance(line[at - 1], point) : 0), 0);
}

/** `count` points, two or more, at equal steps along the line. The first and last are exactly its ends. */
export function evenlySpaced(line: readonly Point[], count: number): Point[] {
  const step = polylineLength(line) / (count - 1);
  const points = [line[0]];
  let passed = 0;
  for (let at = 1; at < line.length; at++) {
    const size = distance(line[at - 1], line[at]);
    while (size > 0 && points.length < count - 1 && points.length * step <= passed + size)
      points.push(lerp(line[at - 1], line[at], (points.length * step - passed) / size));
    passed += size;
  }
  while (points.length < count) points.push(line[line.length - 1]);
  return points;
}

/** The line in two parts, which meet at its nearest point to `near`. */
export function splitNear(line: readonly Point[], near: Point): [Point[], Point[]] {
  const feet = line.slice(1).map((to, at) => {
    const along = subtract(to, line[at]);
    const share = dot(subtract(near, line[at]), along) / (dot(along, along) || 1);
    return lerp(line[at], to, Math.min(1, Math.max(0, share)));
  });
  const at = feet.reduce((best, foot, next) => (distance(foot, near) < distance(feet[best], near) ? next : best), 0);
  const foot = feet.at(at) ?? line[0];
  const before = [...line.slice(0, at + 1), foot];
  return [before, [foot, ...line.slice(at + 1)]];
}
