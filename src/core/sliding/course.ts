import { sumOf } from '../linalg/long-vector.ts';
import { landmarkCount, type Configuration } from '../model/configuration.ts';
import type { LandmarkPair } from '../model/template.ts';

/** All the shapes' points, one shape after another. */
export function laidEndToEnd(shapes: readonly Configuration[]): Configuration {
  const coordinates = new Float64Array(sumOf(shapes.map((shape) => shape.coordinates.length)));
  let at = 0;
  for (const shape of shapes) {
    coordinates.set(shape.coordinates, at);
    at += shape.coordinates.length;
  }
  return { dims: shapes[0].dims, coordinates };
}

/** Where the points are at a position among their stops, which may lie between two. */
export function pointsAt(stops: readonly Configuration[], position: number): Configuration {
  const last = stops.length - 1;
  const [from, to] = [Math.floor(position), Math.ceil(position)].map((stop) => stops[Math.min(stop, last)]);
  if (from === to) return from;
  const share = position % 1;
  return { ...from, coordinates: from.coordinates.map((value, at) => value + share * (to.coordinates[at] - value)) };
}

/** The lines that take each point through `stops` places, when those are laid end to end. */
export function trailLines(shape: Configuration, stops: number): LandmarkPair[] {
  const count = landmarkCount(shape);
  return Array.from({ length: count * (stops - 1) }, (_, point): LandmarkPair => [point, point + count]);
}
