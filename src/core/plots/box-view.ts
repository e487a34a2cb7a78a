import type { Point } from '../model/configuration.ts';

/** How a 3D plot is turned, in radians: about its upright axis, then about the horizontal of the screen. */
export interface Turn {
  readonly yaw: number;
  readonly pitch: number;
}

/** The directions, in the plot's own axes, that run right, up and toward the viewer. */
export function screenAxes({ yaw, pitch }: Turn): [right: Point, up: Point, toward: Point] {
  const [cy, sy, cp, sp] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
  return [
    [cy, 0, sy],
    [sp * sy, cp, -sp * cy],
    [-cp * sy, sp, cp * cy],
  ];
}
