import { transformOf, type Transform } from '../geometry/transform.ts';
import { centroidSize, isMissing, placedLandmarks, pointOf, type Configuration } from '../model/configuration.ts';
import type { Box, Size } from './pixels.ts';

export type Position = readonly [x: number, y: number];

export const shift = (x: number, y: number): Transform =>
  transformOf([1, 0, 0, 0, 1, 0, 0, 0, 1], [0, 0, 0], [x, y, 0]);

export const stretch = (x: number, y = x): Transform => transformOf([x, 0, 0, 0, y, 0, 0, 0, 1]);

/** The stretch that takes a canvas of one size to another. */
export const between = (from: Size, to: Size): Transform => stretch(to.width / from.width, to.height / from.height);

/** Clockwise as seen, with y down. Right angles are exact. */
export function turn(degrees: number, [x, y]: Position): Transform {
  const exact = (value: number) => (degrees % 90 === 0 ? Math.round(value) : value);
  const [cos, sin] = [Math.cos, Math.sin].map((part) => exact(part((degrees * Math.PI) / 180)));
  return transformOf([cos, -sin, 0, sin, cos, 0, 0, 0, 1], [x, y, 0], [x, y, 0]);
}

/** How much a transform lengthens a step along x, and one along y. */
export function magnification([a, b, , , c, d]: Transform): Position {
  return [Math.hypot(a, c), Math.hypot(b, d)];
}

export function positionOf(shape: Configuration, landmark: number): Position {
  const [x, y] = pointOf(shape, landmark);
  return [x, y];
}

/** Those of the landmarks that are placed. */
export function positionsOf(shape: Configuration, landmarks: readonly number[] = placedLandmarks(shape)): Position[] {
  return landmarks.filter((landmark) => !isMissing(shape, landmark)).map((landmark) => positionOf(shape, landmark));
}

export function boxAround(positions: readonly Position[], margin = 0): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of positions)
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  return { x: left - margin, y: top - margin, width: right - left + 2 * margin, height: bottom - top + 2 * margin };
}

export function cornersOf({ x = 0, y = 0, width, height }: Size & Partial<Box>): Position[] {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

/** The least box of whole pixels that holds a box, forgiving rounding error. */
export function wholePixels(box: Box): Box {
  const [x, y] = [Math.floor(box.x + 1e-6), Math.floor(box.y + 1e-6)];
  const upTo = (end: number, start: number) => Math.max(1, Math.ceil(end - 1e-6) - start);
  return { x, y, width: upTo(box.x + box.width, x), height: upTo(box.y + box.height, y) };
}

export function meanSize(sizes: readonly Size[], weights = sizes.map(() => 1 / sizes.length)): Size {
  const mean = (side: keyof Size) =>
    Math.max(1, Math.round(sizes.reduce((sum, size, at) => sum + size[side] * weights[at], 0)));
  return { width: mean('width'), height: mean('height') };
}

/** The root-mean-square distance of the landmarks from their centroid. */
export const spreadOf = (shape: Configuration) => centroidSize(shape) / Math.sqrt(placedLandmarks(shape).length);
