import { scratchPath } from './harness.mjs';

/** `target` is how many times faster than Morpho each must be. */
export const WORKLOADS = {
  typical: { options: { specimens: 40, surface: 500, triangles: 200_000 }, target: 12 },
  dense: { options: { specimens: 10, surface: 2000, triangles: 200_000 }, target: 20 },
};

/** The arguments that slide a study from `makeStudy` for exactly three rounds. */
export function threeRounds({ file, flags, meshes }) {
  const rounds = ['--iterations', '3', '--tolerance', '0', '--no-growth-check'];
  return ['slide', file, ...flags, '--meshes', meshes, ...rounds, '-o', scratchPath('slid.dta')];
}
