import { interpolateTurbo } from 'd3-scale-chromatic';

/** Okabe and Ito's colours, which colour-blind readers can tell apart and which show on light and dark. */
const SAFE = ['#0f7fc0', '#e69f00', '#009e73', '#cc79a7', '#d55e00', '#56b4e9', '#b8ab1c', '#8c6bb1'];

export const ACCENT = SAFE[0];
export const CONTRAST = SAFE[4];
export const NEUTRAL = '#8d939c';

/** A colour for each of `count` groups. Past eight no palette is safe, and the hues are spread evenly. */
export function groupColours(count: number): string[] {
  if (count <= SAFE.length) return SAFE.slice(0, count);
  return Array.from({ length: count }, (_, group) => interpolateTurbo(0.06 + (0.88 * group) / (count - 1)));
}
