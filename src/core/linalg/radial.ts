import { landmarkCount, type Configuration, type OnProgress } from '../model/configuration.ts';
import { Panels } from './dense.ts';
import { kernels, withScratch } from './kernels.ts';

/** Points warped between two reports of progress. */
const BATCH = 4096;

const panelsOf = (points: Configuration) =>
  Panels.of({ rows: landmarkCount(points), columns: points.dims, values: points.coordinates });

/**
 * The thin-plate kernel (−r in 3D, r² log r in 2D) between each of `rows` and each of `columns`. Without `columns`,
 * the lower triangle between `rows` and themselves. Needs an enclosing `withScratch`.
 */
export function radialMatrix(rows: Configuration, columns?: Configuration): Panels {
  const a = panelsOf(rows);
  const b = columns ? panelsOf(columns) : a;
  const matrix = new Panels(a.rows, b.rows);
  kernels().fillRadial(matrix.address, a.address, a.rows, b.address, b.rows, rows.dims === 2, !columns);
  return matrix;
}

/** For each point, the sum over `centres` of the kernel times the centre's vector in `weights`. */
export function radialSum(
  points: Configuration,
  centres: Configuration,
  weights: Float64Array,
  onProgress?: OnProgress,
): Float64Array {
  const { dims, coordinates } = points;
  const sums = new Float64Array(coordinates.length);
  withScratch(() => {
    const [at, by] = [panelsOf(centres), panelsOf({ dims, coordinates: weights })];
    for (let start = 0; start < coordinates.length; start += BATCH * dims) {
      withScratch(() => {
        const batch = panelsOf({ dims, coordinates: coordinates.subarray(start, start + BATCH * dims) });
        const sum = Panels.zeros(batch.rows, dims);
        kernels().addRadialSum(sum.address, batch.address, batch.rows, at.address, by.address, at.rows, dims === 2);
        sums.set(sum.read().values, start);
      });
      onProgress?.(Math.min(1, (start + BATCH * dims) / coordinates.length));
    }
  });
  return sums;
}
