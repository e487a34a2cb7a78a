/**
 * Of the values that are not NaN; NaN if there are none. It is interpolated between two values as R does by default
 * (type 7), unless `round` picks one of them: `Math.floor` the lower.
 */
export function quantile(values: ArrayLike<number>, share: number, round = (place: number) => place): number {
  const sorted = new Float64Array(values).sort();
  let count = sorted.length;
  while (count > 0 && Number.isNaN(sorted[count - 1])) count--;
  if (count === 0) return NaN;
  const place = round(share * (count - 1));
  const below = sorted[Math.floor(place)];
  const above = sorted[Math.ceil(place)];
  return below === above ? below : (1 - (place % 1)) * below + (place % 1) * above;
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);
