import type { Configuration } from '../../../core/model/configuration.ts';
import { verticesOf, type Mesh } from '../../../core/model/mesh.ts';
import { meshOn, sheetAround, splineBetween } from '../../../core/shape/comparison.ts';
import { applySpline, type SplineCoefficients } from '../../../core/shape/spline.ts';
import { heatRange, surfaceChange, type ChangeMeasure } from '../../../core/shape/surface-change.ts';
import type { JobContext } from '../../channel/job-context.ts';

interface TwoShapes {
  readonly from: Configuration;
  readonly to: Configuration;
}

export const spline = ({ from, to }: TwoShapes): SplineCoefficients => splineBetween(from, to);

interface HeatMapInput extends TwoShapes {
  /** A surface and the landmarks that lie on it. Without one, a 2D shape's plane is mapped. */
  readonly surface?: { readonly mesh: Mesh; readonly landmarks: Configuration };
  readonly measure: ChangeMeasure;
}

/** The surface in the shape of `from`, and at each vertex what the warp to `to` does to it. */
export function heatMap({ surface, from, to, measure }: HeatMapInput, context: JobContext) {
  const { points, triangles } = surface
    ? {
        points: applySpline(splineBetween(surface.landmarks, from), verticesOf(surface.mesh), (done) =>
          context.progress(done / 2),
        ),
        triangles: surface.mesh.triangles,
      }
    : sheetAround(from);
  const warped = applySpline(splineBetween(from, to), points, (done) => context.progress((1 + done) / 2));
  const mesh = meshOn(points, triangles);
  const values = surfaceChange(mesh, meshOn(warped, triangles), measure);
  context.transfer(mesh.positions, triangles, values);
  return { mesh, values, range: heatRange(values, measure), measure };
}
