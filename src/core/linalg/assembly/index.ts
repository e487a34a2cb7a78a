// AssemblyScript, compiled by scripts/build-kernels.mjs. The types of these exports are repeated in ../kernels.ts.
//
// V8 optimises a function only between calls, so the hot loops are short functions that are called often. They are
// exported too, which keeps the compiler from folding them into their callers.
export { factor, solveBackward, solveForward, solveTile, substituteBack } from './cholesky';
export { updateAndMultiply, updateTwoRows } from './householder';
export { addSymmetricPanel, inverseRow, multiplySymmetric } from './iterative';
export { pack, unpack } from './panels';
export { addProduct, addTile, spin } from './product';
export { addRadialPanel, addRadialSum, constraintPanel, fillConstraints, fillRadial, radialPanel } from './radial';

/** The first byte that the module itself does not use. */
export function firstFree(): usize {
  return __heap_base;
}
