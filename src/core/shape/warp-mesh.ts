import { mirrors, rewound, transformOf } from '../geometry/transform.ts';
import type { Configuration, OnProgress } from '../model/configuration.ts';
import { verticesOf, withVertices, type Mesh } from '../model/mesh.ts';
import { applySpline, solveSpline, type SplineCoefficients } from './spline.ts';

/** The mesh on its warped vertices. If the spline mirrors, the triangles are rewound, so that they still face outward. */
export function onWarpedVertices(mesh: Mesh, coordinates: Float64Array, { affine }: SplineCoefficients): Mesh {
  const warped = { ...withVertices(mesh, coordinates), axes: undefined };
  if (!mirrors(transformOf(affine.subarray(3)))) return warped;
  return { ...warped, triangles: rewound(mesh.triangles, 1), uvs: mesh.uvs && rewound(mesh.uvs, 2) };
}

/** A copy of a mesh under the thin-plate spline from one 3D configuration to another, with its colours and texture. */
export function warpMesh(mesh: Mesh, from: Configuration, to: Configuration, onProgress?: OnProgress): Mesh {
  const spline = solveSpline(from, to);
  return onWarpedVertices(mesh, applySpline(spline, verticesOf(mesh), onProgress).coordinates, spline);
}
