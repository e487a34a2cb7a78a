import { selectLandmarks, type Configuration } from '../model/configuration.ts';
import { boundsOf, packPositions, type Mesh } from '../model/mesh.ts';
import { splineAnchors } from './degeneracy.ts';
import { solveSpline, type SplineCoefficients } from './spline.ts';

/** The spline between two shapes for showing their difference: landmarks that coincide in the first count once. */
export function splineBetween(from: Configuration, to: Configuration): SplineCoefficients {
  const anchors = splineAnchors(from, to);
  return solveSpline(selectLandmarks(from, anchors), selectLandmarks(to, anchors));
}

/** `to`, with its difference from `from` multiplied. */
export function magnified(from: Configuration, to: Configuration, factor: number): Configuration {
  const coordinates = from.coordinates.map((value, at) => value + factor * (to.coordinates[at] - value));
  return { ...to, coordinates };
}

const SHEET_CELLS = 96;
const SHEET_MARGIN = 0.06;

/** A finely divided rectangle around a 2D shape, to carry a heat map. */
export function sheetAround(shape: Configuration): { points: Configuration; triangles: Uint32Array } {
  const { min, max } = boundsOf(shape.coordinates, 2);
  const margin = SHEET_MARGIN * Math.max(max[0] - min[0], max[1] - min[1]);
  const along = (axis: number, step: number) =>
    min[axis] - margin + (step / SHEET_CELLS) * (max[axis] - min[axis] + 2 * margin);
  const side = SHEET_CELLS + 1;
  const coordinates: number[] = [];
  const triangles: number[] = [];
  for (let row = 0; row < side; row++)
    for (let column = 0, at = row * side; column < side; column++, at++) {
      coordinates.push(along(0, column), along(1, row));
      if (row > 0 && column > 0) triangles.push(at - side - 1, at - side, at, at - side - 1, at, at - 1);
    }
  return { points: { dims: 2, coordinates: Float64Array.from(coordinates) }, triangles: Uint32Array.from(triangles) };
}

/** Triangles on 2D or 3D points. */
export function meshOn({ dims, coordinates }: Configuration, triangles: Uint32Array): Mesh {
  if (dims === 3) return { ...packPositions(coordinates), triangles };
  const raised = new Float64Array((coordinates.length / 2) * 3);
  coordinates.forEach((value, at) => (raised[3 * (at >> 1) + (at & 1)] = value));
  return { ...packPositions(raised), triangles };
}
