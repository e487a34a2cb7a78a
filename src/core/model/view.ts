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

const HALF = Math.SQRT1_2;

/** Named by the side that is seen, for a scene whose y is up and whose z points to the front. */
export const STANDARD_VIEWS = {
  front: [0, 0, 0, 1],
  back: [0, 1, 0, 0],
  left: [0, -HALF, 0, HALF],
  right: [0, HALF, 0, HALF],
  top: [-HALF, 0, 0, HALF],
  bottom: [HALF, 0, 0, HALF],
} as const satisfies Record<string, Quaternion>;
