import { denseMatrix, rowOf, type DenseMatrix } from '../../linalg/dense.ts';
import { normalise, sumOfSquares } from '../../linalg/long-vector.ts';

/** Below this relative size, a gap between variances or a score is too small for the secular equation to be trusted. */
const DELICATE = 1e-7;

/**
 * The leading principal axes of a sample that has lost one specimen, from the sample's own components, without a new
 * decomposition. The scatter diag(`scatter`) loses a matrix of rank one, so each new eigenvalue is a root of the secular
 * equation between two old ones (Bunch, Nielsen and Sorensen 1978). Undefined where that would lose digits.
 */
export function axesWithout(
  scatter: Float64Array,
  scores: Float64Array,
  specimens: number,
  count: number,
): { axes: DenseMatrix; scatter: Float64Array } | undefined {
  const size = scatter.length;
  if (count >= size || count > specimens - 2) return undefined;
  const length = Math.sqrt(sumOfSquares(scores));
  for (let at = 0; at <= count; at++) {
    const gap = scatter[at] - (scatter[at + 1] ?? 0);
    if (!(Math.abs(scores[at]) > DELICATE * length && gap > DELICATE * scatter[at])) return undefined;
  }
  const weights = scores.map((score) => (score * score * specimens) / (specimens - 1));
  const isAboveRoot = (pole: number, offset: number) => {
    let sum = 0;
    for (let at = 0; at < size; at++) sum += weights[at] / (scatter[at] - pole - offset);
    return sum > 1;
  };
  const axes = denseMatrix(count, size);
  const roots = new Float64Array(count);
  for (let at = 0; at < count; at++) {
    // Measured from the nearer pole, the root keeps all its digits however close it lies.
    const half = (scatter[at] - scatter[at + 1]) / 2;
    const isLow = isAboveRoot(scatter[at + 1], half);
    const [pole, sign] = isLow ? [scatter[at + 1], 1] : [scatter[at], -1];
    let [near, far] = [half * 1e-40, half];
    for (let step = 0; step < 60; step++) {
      const middle = Math.sqrt(near) * Math.sqrt(far);
      if (isAboveRoot(pole, sign * middle) === isLow) far = middle;
      else near = middle;
    }
    const axis = rowOf(axes, at);
    for (let other = 0; other < size; other++) axis[other] = scores[other] / (scatter[other] - pole - sign * far);
    normalise(axis);
    roots[at] = pole + sign * far;
  }
  return { axes, scatter: roots };
}
