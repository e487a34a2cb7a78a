import type { Point } from '../model/configuration.ts';
import { distance, lerp } from './vector.ts';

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
