import type { Size } from './pixels.ts';

type LineFilter = (line: Float32Array, spare: Float32Array) => Float32Array;

function kernelFilter(sigma: number): LineFilter {
  const reach = Math.ceil(3 * sigma);
  const kernel = Float64Array.from({ length: 2 * reach + 1 }, (_, at) => Math.exp(-0.5 * ((at - reach) / sigma) ** 2));
  const total = kernel.reduce((sum, weight) => sum + weight);
  return (line, spare) => {
    const last = line.length - 1;
    for (let at = 0; at <= last; at++) {
      let sum = 0;
      for (let tap = -reach; tap <= reach; tap++)
        sum += kernel[tap + reach] * line[Math.min(last, Math.max(0, at + tap))];
      spare[at] = sum / total;
    }
    return spare;
  };
}

/** Three extended boxes of the same variance (Gwosdek et al. 2011), whose cost does not grow with `sigma`. */
function boxFilter(sigma: number): LineFilter {
  const variance = sigma ** 2 / 3;
  const reach = Math.floor(Math.sqrt(3 * variance + 0.25) - 0.5);
  const rim = ((2 * reach + 1) * ((reach * (reach + 1)) / 3 - variance)) / (2 * (variance - (reach + 1) ** 2));
  const share = 1 / (2 * reach + 1 + 2 * rim);
  function pass(from: Float32Array, to: Float32Array): Float32Array {
    const last = from.length - 1;
    let sum = 0;
    for (let tap = -reach; tap <= reach; tap++) sum += from[Math.min(last, Math.max(0, tap))];
    for (let at = 0; at <= last; at++) {
      const ahead = from[Math.min(last, at + reach + 1)];
      to[at] = (sum + rim * (from[Math.max(0, at - reach - 1)] + ahead)) * share;
      sum += ahead - from[Math.max(0, at - reach)];
    }
    return to;
  }
  return (line, spare) => pass(pass(pass(line, spare), line), spare);
}

/** Blurs one value a pixel, in place, with a standard deviation of `sigma` pixels. The edges continue outward. */
export function blurValues(values: Float32Array, { width, height }: Size, sigma: number): void {
  if (sigma < 0.05) return;
  const filter = sigma < 2 ? kernelFilter(sigma) : boxFilter(sigma);
  const spareRow = new Float32Array(width);
  for (let start = 0; start < values.length; start += width)
    values.set(filter(values.subarray(start, start + width), spareRow), start);
  const [column, spare] = [new Float32Array(height), new Float32Array(height)];
  for (let x = 0; x < width; x++) {
    for (let y = 0; y < height; y++) column[y] = values[y * width + x];
    const blurred = filter(column, spare);
    for (let y = 0; y < height; y++) values[y * width + x] = blurred[y];
  }
}
