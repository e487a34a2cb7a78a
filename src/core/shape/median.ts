/** Of the values that are not NaN; NaN if there are none. */
export function median(values: ArrayLike<number>): number {
  const sorted = new Float64Array(values).sort();
  let count = sorted.length;
  while (count > 0 && Number.isNaN(sorted[count - 1])) count--;
  return count > 0 ? (sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2 : NaN;
}
