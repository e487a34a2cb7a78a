// Sliding from files to files, beside Morpho. Flags: --typical or --dense for one workload, --no-peers.
import { Matrix } from 'ml-matrix';
import { hasFlag, loadSource, makeStudy, morphoscope, peerSeconds, report, seconds } from './harness.mjs';
import { threeRounds, WORKLOADS } from './sliding-workloads.mjs';

/**
 * Without Morpho: the textbook's primal solve with ml-matrix, and no meshes. One specimen's round is timed on 300 points
 * and scaled by the cube, since the whole would take hours.
 */
async function plainSeconds({ specimens, surface }) {
  const { plainSpline } = await loadSource('testing/plain-spline.ts');
  const { CholeskyDecomposition } = await import('ml-matrix');
  const points = 300;
  const coordinates = new Float64Array(3 * points).map((_, at) => Math.sin(at * at));
  const inverting = await seconds(() => plainSpline({ dims: 3, coordinates }), 2);
  const system = Matrix.ones(2 * points, 2 * points).add(Matrix.eye(2 * points));
  const solving = await seconds(() => new CholeskyDecomposition(system), 2);
  return 3 * (inverting + specimens * solving) * (surface / points) ** 3;
}

const chosen = Object.keys(WORKLOADS).filter(hasFlag);
for (const [name, { options, target }] of Object.entries(WORKLOADS)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const study = makeStudy(options);
  const ours = await seconds(() => morphoscope(...threeRounds(study)));
  const peer = peerSeconds('slide', study);
  const label = `Slide, ${name}: ${options.specimens} × ${options.surface} × ${options.triangles}`;
  report(
    label,
    ours,
    peer ?? { 'ml-matrix solves alone, one thread, scaled up': await plainSeconds(options) },
    peer && target,
  );
}
