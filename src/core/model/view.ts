import type { Point } from './configuration.ts';

export type Quaternion = readonly [x: number, y: number, z: number, w: number];

/** A camera as plain data. It looks along its own -z at the target, with its own y up. */
export interface View {
  /** Turns the camera's axes into the scene's. */
  readonly orientation: Quaternion;
  readonly target: Point;
  /** Half the height of what is seen at the target, in scene units. */
  readonly zoom: number;
  /** From the bottom edge to the top, in degrees; 0 is orthographic. */
  readonly fieldOfView: number;
  /** Stretches the scene about the target, along the scene's own axes. */
  readonly scale: Point;
}

export const defaultView: View = {
  orientation: [0, 0, 0, 1],
  target: [0, 0, 0],
  zoom: 1,
  fieldOfView: 25,
  scale: [1, 1, 1],
};
