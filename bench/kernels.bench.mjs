// The dense float64 kernels on one thread, beside the most that WebAssembly's two-lane arithmetic does on this machine.
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { loadSource, seconds } from './harness.mjs';

const { kernels, Panels, withScratch } = await loadSource('src/core/linalg/kernels.ts', 'src/core/linalg/dense.ts');

const TURNS = 1e6;
const peak = (24 * TURNS) / (await seconds(() => kernels().spin(TURNS, 1), 60)) / 1e9;
const show = (label, operations, time) => {
  const rate = operations / time / 1e9;
  console.log(
    `${label.padEnd(32)} ${rate.toFixed(1).padStart(5)} GFLOP/s  ${Math.round((100 * rate) / peak)}% of the peak`,
  );
};
console.log(`${'Peak, with no memory traffic'.padEnd(32)} ${peak.toFixed(1).padStart(5)} GFLOP/s`);

/** The shortest time of `work` on a fresh copy of the matrix in the kernels' memory. */
function fastest(matrix, work) {
  const once = () => {
    const panels = Panels.of(matrix);
    const start = performance.now();
    work(panels);
    return (performance.now() - start) / 1000;
  };
  return Math.min(...Array.from({ length: 6 }, () => withScratch(once)));
}

const positive = (size) => ({
  rows: size,
  columns: size,
  values: new Float64Array(size ** 2).map((_, at) => (at % (size + 1) ? 1 : 2)),
});
show(
  'Multiply, n = 1000',
  2e9,
  fastest(positive(1000), (a) => Panels.zeros(1000, 1000).addProduct(a, a)),
);
for (const size of [600, 1000, 2000])
  show(
    `Cholesky, n = ${size}`,
    size ** 3 / 3,
    fastest(positive(size), (a) => a.factor()),
  );
const plain = Matrix.from1DArray(1000, 1000, positive(1000).values);
show('ml-matrix multiply, n = 1000', 2e9, await seconds(() => plain.mmul(plain), 2));
show('ml-matrix Cholesky, n = 1000', 1e9 / 3, await seconds(() => new CholeskyDecomposition(plain), 2));
