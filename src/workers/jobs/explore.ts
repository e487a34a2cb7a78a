import { joinSeams, type JoinedSeams } from '../../core/geometry/normals.ts';
import type { Configuration } from '../../core/model/configuration.ts';
import { verticesOf, type Mesh } from '../../core/model/mesh.ts';
import { LiveWarp } from '../../core/shape/live-warp.ts';
import type { JobContext } from '../channel/job-context.ts';

/** What is bent, with the landmarks as they lie on it. */
export interface Bendable {
  readonly mean: Configuration;
  readonly mesh?: { readonly mesh: Mesh; readonly from: Configuration; readonly anyWinding: boolean };
  /** Points that need no normals: the corners of a photo's cells, and those of a grid. */
  readonly sheet?: { readonly points: Configuration; readonly from: Configuration };
  readonly grid?: Configuration;
}

export interface Bent {
  readonly mesh?: { readonly positions: Float32Array; readonly normals?: Float32Array };
  readonly sheet?: Float32Array;
  readonly grid?: Float32Array;
}

/** These last from job to job, so bending needs a worker of its own. */
let held: { mesh?: LiveWarp; sheet?: LiveWarp; grid?: LiveWarp; joined?: JoinedSeams; anyWinding?: boolean } = {};

/** Gives it all bent to the mean. */
export function hold({ mean, mesh, sheet, grid }: Bendable, context: JobContext): Bent {
  held = {
    mesh: mesh && new LiveWarp(verticesOf(mesh.mesh), mesh.from, mean),
    sheet: sheet && new LiveWarp(sheet.points, sheet.from, mean),
    grid: grid && new LiveWarp(grid, mean, mean),
    joined: mesh?.mesh.triangles.length ? joinSeams(mesh.mesh) : undefined,
    anyWinding: mesh?.anyWinding,
  };
  return bend(mean.coordinates, context);
}

export function bend(coordinates: Float64Array, { transfer }: JobContext): Bent {
  const [positions, sheet, grid] = [held.mesh, held.sheet, held.grid].map((warp) => warp?.to(coordinates));
  const normals = positions && held.joined?.normalsAt(positions, held.anyWinding);
  transfer(positions, normals, sheet, grid);
  return { mesh: positions && { positions, normals }, sheet, grid };
}
