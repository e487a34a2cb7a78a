import type { Coverage } from '../../../image/coverage.ts';
import { copyOf } from '../../../image/pixels.ts';
import type { Photo } from '../../../model/photo.ts';

/** One level of a multigrid. Cells on its border are never free. */
interface Grid {
  readonly width: number;
  /** The cells to solve for; the others keep their values. */
  readonly free: Uint32Array;
  readonly values: Float32Array;
  readonly load: Float32Array;
  /** For each free cell, the cell of the coarser grid that holds it. */
  readonly parents: Uint32Array;
  readonly coarser?: Grid;
}

function gridOf(width: number, height: number, isFree: (x: number, y: number) => boolean): Grid {
  const [half, halfHeight] = [(width >> 1) + 2, (height >> 1) + 2];
  const marks = new Uint8Array(half * halfHeight);
  const [cells, parents]: number[][] = [[], []];
  for (let y = 1; y < height - 1; y++)
    for (let x = 1; x < width - 1; x++) {
      if (!isFree(x, y)) continue;
      const parent = ((y + 1) >> 1) * half + ((x + 1) >> 1);
      cells.push(y * width + x);
      parents.push(parent);
      marks[parent]++;
    }
  const coarser = marks.includes(4) ? gridOf(half, halfHeight, (x, y) => marks[y * half + x] === 4) : undefined;
  const [values, load] = [0, 1].map(() => new Float32Array(width * height));
  return { width, free: Uint32Array.from(cells), parents: Uint32Array.from(parents), values, load, coarser };
}

/** Gauss-Seidel sweeps. Gives the largest change of the last. */
function relax({ width, free, values, load }: Grid, sweeps: number): number {
  let largest = 0;
  for (let sweep = 0; sweep < sweeps; sweep++) {
    largest = 0;
    for (let i = 0; i < free.length; i++) {
      const at = free[i];
      const value = (values[at - 1] + values[at + 1] + values[at - width] + values[at + width] + load[at]) / 4;
      largest = Math.max(largest, Math.abs(value - values[at]));
      values[at] = value;
    }
  }
  return largest;
}

/** One V-cycle. Gives the largest correction that it made. */
function cycle(grid: Grid): number {
  const { width, free, values, load, parents, coarser } = grid;
  if (!coarser) return 100 * relax(grid, 30);
  relax(grid, 2);
  coarser.values.fill(0);
  coarser.load.fill(0);
  for (let i = 0; i < free.length; i++) {
    const at = free[i];
    coarser.load[parents[i]] +=
      values[at - 1] + values[at + 1] + values[at - width] + values[at + width] + load[at] - 4 * values[at];
  }
  cycle(coarser);
  let largest = 0;
  for (let i = 0; i < free.length; i++) {
    values[free[i]] += coarser.values[parents[i]];
    largest = Math.max(largest, Math.abs(coarser.values[parents[i]]));
  }
  return Math.max(largest, relax(grid, 2));
}

/** In levels of 255. */
const TOLERANCE = 0.05;

/**
 * Seamless cloning (Pérez, Gangnet and Blake 2003): within the region, the gradients of `inside` with the colours of
 * `outside` along the rim. The answer is `inside` plus the smooth membrane that spans their difference on the rim.
 */
export function seamless(region: Coverage, inside: Photo, outside: Photo): Photo {
  const { width, height } = region;
  const grid = gridOf(width, height, (x, y) => region.values[y * width + x] > 0.5);
  const { values, free } = grid;
  const result = copyOf(outside);
  for (let channel = 0; channel < 3; channel++) {
    // A transparent pixel has no colour to match.
    for (let at = 0; at < values.length; at++)
      values[at] =
        ((outside.pixels[at * 4 + channel] - inside.pixels[at * 4 + channel]) *
          Math.min(outside.pixels[at * 4 + 3], inside.pixels[at * 4 + 3])) /
        255;
    for (let round = 0; round < 60; round++) if (cycle(grid) < TOLERANCE) break;
    for (const at of free) result.pixels[at * 4 + channel] = inside.pixels[at * 4 + channel] + values[at];
  }
  for (const at of free) result.pixels[at * 4 + 3] = inside.pixels[at * 4 + 3];
  return result;
}
