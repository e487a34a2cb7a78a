import type { Point } from '../model/configuration.ts';
import { outsideOfShell } from './normals.ts';
import type { SurfaceIndex } from './surface-index.ts';
import { add, distance, dot, lerp, normalised, scaled, subtract } from './vector.ts';

/** Spread evenly over the sphere, along a golden spiral. */
const DIRECTIONS = Array.from({ length: 96 }, (_, at): Point => {
  const y = 1 - (2 * at + 1) / 96;
  const turn = at * Math.PI * (3 - Math.sqrt(5));
  return [Math.sqrt(1 - y * y) * Math.cos(turn), y, Math.sqrt(1 - y * y) * Math.sin(turn)];
});

/** A direction from which a point of the surface is in plain sight: squarely, and as near to `preferred` as that allows. */
export function lineOfSight(surface: SurfaceIndex, point: Point, preferred: Point): Point {
  const { min, max } = surface.bounds;
  const clearance = Math.max(3 * surface.spacing, 0.004 * distance(min, max));
  const { normal } = surface.closest(point);
  const isFree = (direction: Point) => !surface.firstHit(point, direction, clearance);
  if (Math.abs(dot(normal, preferred)) > 0.4 && isFree(preferred)) return preferred;
  const merit = (direction: Point) => Math.abs(dot(direction, normal)) + 0.5 * dot(direction, preferred);
  const open = DIRECTIONS.filter(isFree);
  // A point on a shell can be seen through the opening too, but from the wrong side.
  const outside = outsideOfShell(surface);
  const outer = open.filter((direction) => outside && dot(direction, outside) > 0);
  const free = outer.length > 0 ? outer : open;
  if (free.length === 0) return normalised(subtract(point, lerp(min, max, 0.5)));
  // The middle of the opening, where it is free itself, is farthest from grazing its rim.
  const middle = normalised(add(normalised(free.reduce(add)), scaled(preferred, 0.45)));
  return isFree(middle) && Math.abs(dot(middle, normal)) > 0.4
    ? middle
    : free.reduce((a, b) => (merit(b) > merit(a) ? b : a));
}
