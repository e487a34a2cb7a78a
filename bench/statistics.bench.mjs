// PCA and the permutation ANOVA beside Morpho and geomorph, and beside plain ml-matrix where R lacks them.
import { join } from 'node:path';
import { EigenvalueDecomposition, Matrix, pseudoInverse } from 'ml-matrix';
import { loadSource, makeStudy, peerSeconds, report, seconds } from './harness.mjs';

const core = await loadSource('src/core/library/statistics.ts', 'src/core/shape/procrustes.ts', 'src/cli/io/input.ts');

async function sampleIn({ file, folder }) {
  const { specimens } = await core.loadStudy(file);
  return core.sampleOf(core.align(specimens), await core.loadTable(join(folder, 'table.csv')));
}

const matrixOf = ({ shapes }) => new Matrix(shapes.map(({ coordinates }) => coordinates)).center('column');

function plainPca(sample) {
  const data = matrixOf(sample);
  return new EigenvalueDecomposition(data.mmul(data.transpose()), { assumeSymmetric: true });
}

/** One regression on shuffled rows for each permutation: less than a table of three terms needs. */
function plainPermutations(sample) {
  const data = matrixOf(sample);
  const solver = pseudoInverse(Matrix.rand(data.rows, 4));
  const order = sample.names.map((_, row) => row);
  for (let round = 0; round < 999; round++) solver.mmul(data.subMatrixRow(order.sort(() => Math.random() - 0.5)));
}

async function others(workload, study, plain) {
  return peerSeconds(workload, study) ?? { 'ml-matrix': await seconds(plain, 1) };
}

const large = makeStudy({ specimens: 1000, surface: 952, triangles: 0 });
const many = await sampleIn(large);
const pcaSeconds = await seconds(() => core.pca(many, { components: 50 }));
report('PCA, 1,000 × 1,000 landmarks', pcaSeconds, await others('pca', large, () => plainPca(many)), 1);

const medium = makeStudy({ specimens: 200, surface: 452, triangles: 0 });
const sample = await sampleIn(medium);
const anovaSeconds = await seconds(() => core.anova(sample, { model: 'age * group' }));
report(
  'ANOVA, 200 × 500, 999 permutations',
  anovaSeconds,
  await others('anova', medium, () => plainPermutations(sample)),
  10,
);

const half = (from) => ({
  ...sample,
  shapes: sample.shapes.map((shape) => ({ ...shape, coordinates: shape.coordinates.slice(from, from + 750) })),
});
report('PLS, 200 × 250 and 250, 999 permutations', await seconds(() => core.pls(half(0), half(750)), 1));
report('Leave one out, 200 × 500', await seconds(() => core.classify(sample, { group: 'group' }), 1));
