import { blurValues } from './gaussian.ts';
import type { Size } from './pixels.ts';
import { boxAround, type Position } from './plane.ts';

/** How much of each pixel a shape covers, from 0 to 1, row by row. */
export interface Coverage extends Size {
  readonly values: Float32Array;
}

/** Sets one line of text, `size` pixels to the em. The core has no fonts, so its caller supplies this. */
export type Lettering = (text: string, size: number) => Promise<Coverage>;

export function blankCoverage({ width, height }: Size): Coverage {
  return { width, height, values: new Float32Array(width * height) };
}

/** Rows sampled in each pixel; along a row, coverage is exact. */
const SUBROWS = 8;

/** Adds the inside of a closed outline, by the even-odd rule. */
export function coverOutline({ width, height, values }: Coverage, outline: readonly Position[]): void {
  const box = boxAround(outline);
  const row = new Float32Array(width);
  for (let y = Math.max(0, Math.floor(box.y)); y < Math.min(height, box.y + box.height); y++) {
    const edges = sidesOf(outline).filter(([[, a], [, b]]) => Math.max(a, b) >= y && Math.min(a, b) <= y + 1);
    row.fill(0);
    for (let level = y + 0.5 / SUBROWS; level < y + 1; level += 1 / SUBROWS) {
      const crossings = edges
        .filter(([[, a], [, b]]) => a <= level !== b <= level)
        .map(([[ax, ay], [bx, by]]) => Math.min(width, Math.max(0, ax + ((level - ay) / (by - ay)) * (bx - ax))))
        .sort((a, b) => a - b);
      for (let at = 0; at < crossings.length; at += 2) {
        const [from, to] = [crossings[at], crossings[at + 1]];
        for (let x = Math.floor(from); x < to; x++) row[x] += (Math.min(to, x + 1) - Math.max(from, x)) / SUBROWS;
      }
    }
    // Summed, so that two outlines with a side in common leave no seam along it.
    for (let x = 0; x < width; x++) values[y * width + x] = Math.min(1, values[y * width + x] + row[x]);
  }
}

export type Segment = readonly [Position, Position];

export const sidesOf = (outline: readonly Position[]): Segment[] =>
  outline.map((from, at) => [from, outline[(at + 1) % outline.length]]);

/** Adds whatever lies within `radius` of a segment. A segment of no length gives a dot. */
export function coverSegment({ width, height, values }: Coverage, segment: Segment, radius: number): void {
  const [[ax, ay], [bx, by]] = segment;
  const [dx, dy] = [bx - ax, by - ay];
  const squared = dx * dx + dy * dy || 1;
  const box = boxAround(segment, radius + 1);
  for (let y = Math.max(0, Math.floor(box.y)); y < Math.min(height, box.y + box.height); y++)
    for (let x = Math.max(0, Math.floor(box.x)); x < Math.min(width, box.x + box.width); x++) {
      const u = x + 0.5 - ax;
      const v = y + 0.5 - ay;
      const along = Math.min(1, Math.max(0, (u * dx + v * dy) / squared));
      const distance = Math.sqrt((u - along * dx) ** 2 + (v - along * dy) ** 2);
      const covered = Math.min(1, 2 * radius, radius + 0.5 - distance);
      if (covered > values[y * width + x]) values[y * width + x] = covered;
    }
}

/** The inside of some outlines, grown by `expand` pixels (shrunk, if negative) and then blurred by `feather`. */
export function regionOf(size: Size, outlines: readonly (readonly Position[])[], expand = 0, feather = 0): Coverage {
  const region = blankCoverage(size);
  const { width, values } = region;
  for (const outline of outlines) coverOutline(region, outline);
  const sides = outlines.flatMap(sidesOf);
  if (expand > 0) for (const side of sides) coverSegment(region, side, expand);
  if (expand < 0) {
    const isInside = (x: number, y: number) =>
      x >= 0 && x < width && values[Math.floor(y) * width + Math.floor(x)] > 0.5;
    // A side with the region on both hands is no part of its rim.
    function isInner([[ax, ay], [bx, by]]: Segment): boolean {
      const step = 1.5 / (Math.hypot(bx - ax, by - ay) || 1);
      return [step, -step].every((hand) =>
        isInside((ax + bx) / 2 + hand * (by - ay), (ay + by) / 2 - hand * (bx - ax)),
      );
    }
    const rim = blankCoverage(size);
    for (const side of sides) if (!isInner(side)) coverSegment(rim, side, -expand);
    for (let at = 0; at < values.length; at++) values[at] = Math.min(values[at], 1 - rim.values[at]);
  }
  blurValues(values, size, feather);
  return region;
}
