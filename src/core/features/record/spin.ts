import { Quaternion, Vector3 } from 'three';
import type { Point } from '../../model/configuration.ts';
import type { Pose } from './pose-path.ts';

/** How far a spin has turned, in radians. */
export function spinAngle(turnsPerMinute: number, time: number): number {
  return (time * turnsPerMinute * Math.PI) / 30;
}

/** The camera from which the specimen appears turned by `angle` about `axis`, a direction in the scene. */
export function spun<T extends Pose>(camera: T, axis: Point, angle: number): T {
  const turn = new Quaternion().setFromAxisAngle(new Vector3(...axis).normalize(), -angle);
  const { x, y, z, w } = turn.multiply(new Quaternion(...camera.orientation));
  return { ...camera, orientation: [x, y, z, w] };
}

/** The direction in the scene that the camera sees as `direction` (x right, y up, z toward the viewer). */
export function sceneDirection({ orientation }: Pose, direction: Point): Point {
  return new Vector3(...direction).applyQuaternion(new Quaternion(...orientation)).toArray();
}
