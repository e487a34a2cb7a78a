import type { Extent } from '../../../geometry/extent.ts';
import type { PlanePoint } from '../../../plots/outlines.ts';

/** The parts of the lines that lie within both extents (Liang and Barsky 1984). */
export function clippedLines(lines: readonly (readonly PlanePoint[])[], extents: readonly Extent[]): PlanePoint[][] {
  const parts: PlanePoint[][] = [];
  for (const points of lines) {
    let isJoined = false;
    points.slice(1).forEach((to, at) => {
      const from = points[at];
      let [enters, leaves] = [0, 1];
      extents.forEach(([low, high], axis) => {
        const step = to[axis] - from[axis];
        const crossings = [(low - from[axis]) / step, (high - from[axis]) / step];
        if (step !== 0)
          [enters, leaves] = [Math.max(enters, Math.min(...crossings)), Math.min(leaves, Math.max(...crossings))];
        else if (from[axis] < low || from[axis] > high) leaves = -1;
      });
      const along = (share: number): PlanePoint => [
        from[0] + share * (to[0] - from[0]),
        from[1] + share * (to[1] - from[1]),
      ];
      if (enters < leaves) {
        if (!isJoined) parts.push([along(enters)]);
        parts[parts.length - 1].push(along(leaves));
      }
      isJoined = enters < leaves && leaves === 1;
    });
  }
  return parts;
}
