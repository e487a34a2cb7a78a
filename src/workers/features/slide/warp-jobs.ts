import type { Configuration } from '../../../core/model/configuration.ts';
import { packPositions, verticesOf, type Mesh } from '../../../core/model/mesh.ts';
import { applySpline, solveSpline, type SplineCoefficients } from '../../../core/shape/spline.ts';
import type { JobContext } from '../../channel/job-context.ts';

type Vertices = Pick<Mesh, 'positions' | 'offset'>;

/** A mesh's vertices under the spline from one configuration to another. The triangles need not be sent. */
export function warpMesh(
  { mesh, from, to }: { mesh: Vertices; from: Configuration; to: Configuration },
  context: JobContext,
): Vertices & { bendingEnergy: number } {
  const spline = solveSpline(from, to);
  const vertices = verticesOf({ ...mesh, triangles: new Uint32Array(0) });
  const warped = packPositions(applySpline(spline, vertices, context.progress).coordinates);
  context.transfer(warped.positions);
  return { ...warped, bendingEnergy: spline.bendingEnergy };
}

/** One worker's share of the points that a solved spline is to move. */
export function warpPoints(
  { spline, points }: { spline: SplineCoefficients; points: Configuration },
  context: JobContext,
): Configuration {
  const warped = applySpline(spline, points, context.progress);
  context.transfer(warped.coordinates);
  return warped;
}
