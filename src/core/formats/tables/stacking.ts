/**
 * The number of landmarks, if bare rows of points look like five or more specimens one under another: the distances
 * between successive rows then repeat, whatever each specimen's position and rotation.
 */
export function stackingOf(points: Float64Array, dims: number): number | undefined {
  const rows = points.length / dims;
  const steps = Float64Array.from({ length: Math.min(rows - 1, 20_000) }, (_, row) =>
    Math.hypot(
      ...Array.from({ length: dims }, (_, axis) => points[(row + 1) * dims + axis] - points[row * dims + axis]),
    ),
  );
  /** How much steps that lie `lag` apart differ, as a share of their sum. The step from one specimen to the next is left out. */
  function difference(lag: number, period: number): number {
    let [sum, count] = [0, 0];
    for (let at = 0; at + lag < steps.length; at++) {
      const share = Math.abs(steps[at] - steps[at + lag]) / (steps[at] + steps[at + lag]);
      if (share >= 0 && (at + 1) % period !== 0 && (at + lag + 1) % period !== 0)
        [sum, count] = [sum + share, count + 1];
    }
    return sum / count;
  }
  for (let period = 4; period <= Math.min(rows / 5, steps.length / 3); period++) {
    if (rows % period !== 0) continue;
    const beside = Math.min(difference(period - 1, period), difference(period + 1, period));
    if (beside > 0.15 && difference(period, period) < beside / 2.5) return period;
  }
  return undefined;
}
