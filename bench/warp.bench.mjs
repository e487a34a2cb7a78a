// A million vertices by 1,000 landmarks, beside Morpho's tps3d. Both time the computation alone, on every core.
import { pathToFileURL } from 'node:url';
import { cores, loadSource, makeStudy, peerSeconds, program, report, seconds } from './harness.mjs';

const { loadMesh, loadStudy, nodePool, plainSpline, solveSpline, verticesOf, warpOverPool } = await loadSource(
  'src/cli/io/input.ts',
  'src/core/model/mesh.ts',
  'src/core/shape/spline.ts',
  'src/workers/channel/node-pool.ts',
  'src/workers/features/slide/shared-warp.ts',
  'testing/plain-spline.ts',
);
const study = makeStudy({ specimens: 2, surface: 952, triangles: 2_000_000 });
const [from, to] = (await loadStudy(study.file)).specimens;
const vertices = verticesOf(await loadMesh(`${study.meshes}/${from.name}.ply`));

const ours = await seconds(async () => {
  const pool = nodePool(cores, new URL('worker.js', pathToFileURL(program)));
  await warpOverPool(pool, solveSpline(from, to), vertices).finally(() => pool.close());
});

async function plainSeconds() {
  const sample = { dims: 3, coordinates: vertices.coordinates.subarray(0, 3 * 5000) };
  const plain = plainSpline(from);
  return ((await seconds(() => plain.warp(to, sample), 1)) * vertices.coordinates.length) / sample.coordinates.length;
}

const peer = peerSeconds('warp', study);
report(
  'Warp 1,000,000 vertices by 1,000 landmarks',
  ours,
  peer ?? { 'ml-matrix, one thread, scaled up': await plainSeconds() },
  peer && 5,
);
