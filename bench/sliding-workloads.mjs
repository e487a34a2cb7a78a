export const THREE_ROUNDS = ['--iterations', '3', '--tolerance', '0', '--no-growth-check'];

/** `target` is how many times faster than Morpho each must be. */
export const WORKLOADS = {
  typical: { options: { specimens: 40, surface: 500, triangles: 200_000 }, target: 12 },
  dense: { options: { specimens: 10, surface: 2000, triangles: 200_000 }, target: 20 },
};
