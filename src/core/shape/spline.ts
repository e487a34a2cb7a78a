import { mirrors, transformOf, turnedInsideOut } from '../geometry/transform.ts';
import { denseMatrix, multiply } from '../linalg/dense.ts';
import { withScratch } from '../linalg/kernels.ts';
import { radialSum } from '../linalg/radial.ts';
import {
  landmarkCount,
  selectLandmarks,
  sharedLandmarks,
  type Configuration,
  type OnProgress,
  type Point,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { verticesOf, withVertices, type Mesh } from '../model/mesh.ts';
import { counted } from '../model/wording.ts';
import { BendingSystem, centredAndScaled, splineSource, sumOfSquares } from './bending.ts';

export interface ThinPlateSpline {
  /** The images of any points. Missing points stay missing. */
  warp(points: Configuration, onProgress?: OnProgress): Configuration;
  /** The trace of YᵀBY, for the kernel −r in 3D and r² log r in 2D. Zero for an affine map. */
  readonly bendingEnergy: number;
}

/** A solved spline as plain data, which can be sent to a worker. */
export interface SplineCoefficients {
  /** The source points, moved by `centre` and divided by `size`. */
  readonly points: Configuration;
  readonly centre: Point;
  readonly size: number;
  /** One vector for each source point. */
  readonly weights: Float64Array;
  /** The affine part, as a matrix that the row (1, x, y, z) multiplies. */
  readonly affine: Float64Array;
  readonly bendingEnergy: number;
}

function describe(shape: Configuration, role: string): string {
  const called = shape.name === undefined ? `the ${role}` : `"${shape.name}"`;
  return `${called} has ${counted(landmarkCount(shape), 'landmark')} in ${shape.dims}D`;
}

export function solveSpline(from: Configuration, to: Configuration): SplineCoefficients {
  if (from.dims !== to.dims || from.coordinates.length !== to.coordinates.length)
    throw new DataError(`${describe(from, 'source')}, but ${describe(to, 'target')}.`);
  const { dims } = from;
  const shared = sharedLandmarks(from, to);
  const source = splineSource(from, shared);
  const { points, anchors, centre, size } = source;
  const target = selectLandmarks(to, shared);
  return withScratch(() => {
    const system = new BendingSystem(source);
    const whitened = system.whiten(denseMatrix(shared.length, dims, target.coordinates));
    const bendingEnergy = sumOfSquares(whitened.read().values) * system.energyScale;
    const weights = system.weights(whitened).values;
    const bent = radialSum(selectLandmarks(points, anchors), points, weights);
    const rest = selectLandmarks(target, anchors).coordinates.map((value, at) => value - bent[at]);
    const affine = multiply(system.affineFromAnchors, denseMatrix(dims + 1, dims, rest)).values;
    return { points, centre, size, weights, affine, bendingEnergy };
  });
}

export function applySpline(
  spline: Omit<SplineCoefficients, 'bendingEnergy'>,
  shape: Configuration,
  onProgress?: OnProgress,
): Configuration {
  const { dims } = spline.points;
  if (shape.dims !== dims) throw new DataError(`a ${dims}D spline cannot warp ${shape.dims}D points.`);
  const { affine } = spline;
  const { coordinates: from } = centredAndScaled(shape, spline.centre, spline.size);
  const coordinates = radialSum({ dims, coordinates: from }, spline.points, spline.weights, onProgress);
  for (let at = 0; at < from.length; at += dims)
    for (let axis = 0; axis < dims; axis++) {
      let value = affine[axis];
      for (let along = 0; along < dims; along++) value += from[at + along] * affine[(along + 1) * dims + axis];
      coordinates[at + axis] += value;
    }
  return { dims, coordinates, name: shape.name };
}

/**
 * The smoothest map that takes each landmark of `from` to that of `to` (Bookstein 1989). Landmarks missing on either
 * side are left out. Refuses a source whose points coincide, or lie in one plane (3D) or on one line (2D).
 */
export function thinPlateSpline(from: Configuration, to: Configuration): ThinPlateSpline {
  const spline = solveSpline(from, to);
  return { warp: (points, onProgress) => applySpline(spline, points, onProgress), bendingEnergy: spline.bendingEnergy };
}

/** The mesh on its warped vertices. If the spline mirrors, the triangles are rewound, so that they still face outward. */
export function onWarpedVertices(mesh: Mesh, coordinates: Float64Array, { affine }: SplineCoefficients): Mesh {
  const warped = { ...withVertices(mesh, coordinates), axes: undefined };
  return mirrors(transformOf(affine.subarray(3))) ? turnedInsideOut(warped) : warped;
}

/** A copy of a mesh under the thin-plate spline from one 3D configuration to another, with its colours and texture. */
export function warpMesh(mesh: Mesh, from: Configuration, to: Configuration, onProgress?: OnProgress): Mesh {
  const spline = solveSpline(from, to);
  return onWarpedVertices(mesh, applySpline(spline, verticesOf(mesh), onProgress).coordinates, spline);
}
