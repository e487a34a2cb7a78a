import { selectLandmarks, type Configuration } from '../model/configuration.ts';
import { boundsOf, packPositions, type Mesh } from '../model/mesh.ts';
import { splineAnchors } from './degeneracy.ts';
import { solveSpline, thinPlateSpline, type SplineCoefficients } from './spline.ts';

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

export interface GridOptions {
  /** Square cells along the longer side. Default: 20. */
  readonly cells?: number;
  /** In 3D, the axis that the slice is square to: 0, 1 or 2 for x, y or z. Default: 2. */
  readonly axis?: number;
  /** In 3D, where the slice cuts the shape, from 0 at its low end to 1 at its high end. Default: 0.5. */
  readonly position?: number;
}

/** Lines through `points`. Warping the points with a spline makes it a deformation grid. */
export interface Grid {
  readonly points: Configuration;
  /** Two point indices a straight piece. */
  readonly segments: Uint32Array;
}

/** Straight pieces along the side of a cell: enough for a warped line to look smooth. */
const PIECES = 4;

/** A flat grid of squares that covers the shape with a margin of at least one cell. */
export function gridAround(shape: Configuration, { cells = 20, axis = 2, position = 0.5 }: GridOptions = {}): Grid {
  const { dims } = shape;
  const { min, max } = boundsOf(shape.coordinates, dims);
  const inPlane = [0, 1, 2].filter((other) => other !== (dims === 2 ? 2 : axis));
  const extents = inPlane.map((each) => max[each] - min[each]);
  const side = Math.max(...extents) / Math.max(1, cells - 2) || 1;
  const counts = extents.map((extent) => Math.ceil(extent / side - 1e-9) + 2);
  const corner = inPlane.map((each, at) => (min[each] + max[each] - counts[at] * side) / 2);

  const coordinates: number[] = [];
  const segments: number[] = [];
  const point = min.map((low, each) => low + position * (max[each] - low)).slice(0, dims);
  for (const along of [0, 1])
    for (let line = 0, across = 1 - along; line <= counts[across]; line++)
      for (let step = 0; step <= counts[along] * PIECES; step++) {
        point[inPlane[across]] = corner[across] + line * side;
        point[inPlane[along]] = corner[along] + (step * side) / PIECES;
        const index = coordinates.length / dims;
        if (step > 0) segments.push(index - 1, index);
        coordinates.push(...point);
      }
  return { points: { dims, coordinates: Float64Array.from(coordinates) }, segments: Uint32Array.from(segments) };
}

/** A grid laid over `from`, bent by the thin-plate spline that takes `from` to `to`. */
export function deformationGrid(from: Configuration, to: Configuration, options?: GridOptions): Grid {
  const { points, segments } = gridAround(from, options);
  return { points: thinPlateSpline(from, to).warp(points), segments };
}

/** The axis along which a shape is thinnest: a slice square to it shows the most. */
export function thinnestAxis({ coordinates, dims }: Configuration): number {
  const { min, max } = boundsOf(coordinates, dims);
  const extents = max.map((high, axis) => high - min[axis]);
  return extents.lastIndexOf(Math.min(...extents));
}

/** The two points of each segment of a grid. */
export function segmentPairs({ segments }: Pick<Grid, 'segments'>): [number, number][] {
  return Array.from({ length: segments.length / 2 }, (_, at) => [segments[2 * at], segments[2 * at + 1]]);
}
