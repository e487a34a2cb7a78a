import type { Point } from '../model/configuration.ts';
import { edgePath } from './edge-path.ts';
import { evenlySpaced, polylineLength } from './polyline.ts';
import type { SurfaceIndex, SurfacePoint } from './surface-index.ts';
import { add, distance, dot, lerp, normalised, subtract } from './vector.ts';

/** How far a segment's middle may lie from the surface, as a share of the line's length. */
const SAG = 1 / 1000;
/** The widest crack or hole that a line steps over, as a share of its length. */
const CRACK = 1 / 8;
const MOST_HALVINGS = 10;
const TAUT_SEGMENTS = 32;
const TAUT_ROUNDS = 24;

export interface Draped {
  readonly line: Point[];
  /** False if the line leaps from one part of the surface to another. */
  readonly unbroken: boolean;
}

/** The two banks of a crack lie side by side and face one way; the two faces of a wall lie one behind the other. */
function areBanks(from: SurfacePoint, to: SurfacePoint): boolean {
  const across = normalised(subtract(to.point, from.point));
  return (
    dot(from.normal, to.normal) > 0 && Math.abs(dot(across, normalised(add(from.normal, to.normal)))) < Math.SQRT1_2
  );
}

/** Lays a line onto the nearest surface, adding points until no segment leaves it. Its two ends stay where they are. */
export function drape(guide: readonly Point[], surface: SurfaceIndex): Draped {
  const size = polylineLength(guide);
  const tolerance = Math.max(SAG * size, surface.spacing);
  const line = [guide[0]];
  let unbroken = true;
  function join(from: SurfacePoint, to: SurfacePoint, halvings: number): void {
    const gap = distance(from.point, to.point);
    if (gap === 0) return;
    if (gap > 2 * tolerance && halvings < MOST_HALVINGS) {
      const middle = surface.closest(lerp(from.point, to.point, 0.5));
      const advances = Math.max(distance(from.point, middle.point), distance(middle.point, to.point)) < 0.9 * gap;
      if (advances && middle.distance > tolerance) {
        join(from, middle, halvings + 1);
        return join(middle, to, halvings + 1);
      }
      if (!advances && (gap > CRACK * size || !areBanks(from, to))) unbroken = false;
    }
    line.push(to.point);
  }
  const feet = guide.map((point) => surface.closest(point));
  feet.slice(1).forEach((foot, at) => join(feet[at], foot, 0));
  line[Math.max(1, line.length - 1)] = guide[guide.length - 1];
  return { line, unbroken };
}

/** A short, smooth way over a mesh between two of its points: along the edges, then pulled taut. */
export function tautPath(from: Point, to: Point, surface: SurfaceIndex): Point[] | undefined {
  if (surface.mesh.triangles.length === 0) return undefined;
  const edges = edgePath(surface.mesh, surface.closest(from), surface.closest(to));
  if (!edges) return undefined;
  const size = polylineLength(edges);
  const step = size / TAUT_SEGMENTS;
  const hugs = (a: Point, b: Point) => surface.closest(lerp(a, b, 0.5)).distance <= SAG * size;

  const line = [from];
  for (let at = 1; at < edges.length; at++) {
    const last = line[line.length - 1];
    const next = edges.at(at + 1);
    if (next && distance(last, next) < step && hugs(last, next)) continue;
    line.push(...evenlySpaced([last, edges[at]], 2 + Math.floor(distance(last, edges[at]) / step)).slice(1));
  }
  for (let round = 0; round < TAUT_ROUNDS; round++)
    for (let at = 1; at < line.length - 1; at++) {
      const { point } = surface.closest(lerp(line[at - 1], line[at + 1], 0.5));
      if (hugs(line[at - 1], point) && hugs(point, line[at + 1])) line[at] = point;
    }
  return line.with(-1, to);
}
