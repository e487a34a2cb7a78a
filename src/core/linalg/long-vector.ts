/** The inner product, over the length of `a`. */
export function inner(a: Float64Array, b: Float64Array): number {
  let even = 0;
  let odd = 0;
  let at = 0;
  for (; at + 1 < a.length; at += 2) {
    even += a[at] * b[at];
    odd += a[at + 1] * b[at + 1];
  }
  return even + odd + (at < a.length ? a[at] * b[at] : 0);
}

export function sumOfSquares(values: Float64Array): number {
  return inner(values, values);
}

export function sumOf(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}

export function squaredDistance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += (a[at] - b[at]) * (a[at] - b[at]);
  return sum;
}

/** Adds `factor` times `added` to `target`, in place. */
export function addScaled(target: Float64Array, added: Float64Array, factor: number): Float64Array {
  for (let at = 0; at < target.length; at++) target[at] += factor * added[at];
  return target;
}

/** Takes out of `target`, in place, its part along a vector of length 1. */
export function removeAlong(target: Float64Array, unit: Float64Array): void {
  addScaled(target, unit, -inner(target, unit));
}

/** Scales `vector` in place to length 1, unless it is zero, and returns the length it had. */
export function normalise(vector: Float64Array): number {
  const length = Math.sqrt(sumOfSquares(vector));
  if (length > 0) for (let at = 0; at < vector.length; at++) vector[at] /= length;
  return length;
}
