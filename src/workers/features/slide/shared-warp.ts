import { landmarkCount, type Configuration } from '../../../core/model/configuration.ts';
import { applySpline, type SplineCoefficients } from '../../../core/shape/spline.ts';
import type { Pool } from '../../channel/pool.ts';

/** Points times landmarks that take about as long as starting a thread. */
const WORTH_A_THREAD = 5e7;

/** The warped coordinates of many points, with the work shared among the pool's threads if there is enough of it. */
export async function warpOverPool(
  pool: Pool,
  spline: SplineCoefficients,
  shape: Configuration,
): Promise<Float64Array> {
  const [{ dims, coordinates }, count] = [shape, landmarkCount(shape)];
  const parts = Math.min(pool.size, Math.floor((count * landmarkCount(spline.points)) / WORTH_A_THREAD));
  if (parts < 2) return applySpline(spline, shape).coordinates;
  const warped = new Float64Array(coordinates.length);
  const length = dims * Math.ceil(count / parts);
  async function warpPart(start: number): Promise<void> {
    const points = { dims, coordinates: coordinates.slice(start, start + length) };
    const moved = await pool.run('slide.warpPoints', { spline, points }, { transfer: [points.coordinates.buffer] });
    warped.set(moved.coordinates, start);
  }
  await Promise.all(Array.from({ length: parts }, (_, part) => warpPart(part * length)));
  return warped;
}
