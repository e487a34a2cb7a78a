import { spreadPoints, type SpreadOptions } from '../../core/geometry/spread.ts';
import type { Point } from '../../core/model/configuration.ts';
import type { Mesh } from '../../core/model/mesh.ts';
import type { JobContext } from '../channel/job-context.ts';

export { suggestPairs } from '../../core/features/digitise/pair-suggestions.ts';

export function spread(
  { mesh, count, ...options }: { mesh: Mesh; count: number } & Omit<SpreadOptions, 'onProgress'>,
  { progress }: JobContext,
): Point[] {
  return spreadPoints(mesh, count, { ...options, onProgress: progress });
}
