import { Matrix4, Quaternion, Vector3 } from 'three';
import type { Point } from '../../model/configuration.ts';
import type { Bounds } from '../../model/mesh.ts';
import type { Pose } from './pose-path.ts';

/** A view as rgl's `par3d` gives it. */
export interface RglView {
  /** Four rows of four, acting on column vectors: a rotation, with a translation in the last column. */
  readonly userMatrix: readonly (readonly number[])[];
  readonly scale: Point;
  readonly zoom: number;
  /** In degrees; 0 is orthographic. */
  readonly fov: number;
}

const matrixOf = (rows: RglView['userMatrix']) => new Matrix4().fromArray(rows.flat()).transpose();

/** Why a `userMatrix` is no view, if it is none. R writes four decimals unless told otherwise, hence the slack. */
export function userMatrixFault(rows: RglView['userMatrix']): string | undefined {
  const near = (value: number, wanted: number) => Math.abs(value - wanted) < 2e-3;
  if (!rows[3].every((value, column) => near(value, column === 3 ? 1 : 0)))
    return 'its last row must be 0, 0, 0, 1 (is it transposed?)';
  const axes = rows.slice(0, 3).map((row) => new Vector3(row[0], row[1], row[2]));
  if (!axes.every((a, i) => axes.every((b, j) => near(a.dot(b), i === j ? 1 : 0))))
    return 'it stretches or shears, where it may only rotate and translate';
  return matrixOf(rows).determinant() < 0 ? 'it mirrors, where it may only rotate and translate' : undefined;
}

/** rgl's own quantities, as `par3dinterp` interpolates them: the rotation and translation are the specimen's. */
export function partsOf({ userMatrix, scale, zoom, fov }: RglView): Pose {
  const { x, y, z, w } = new Quaternion().setFromRotationMatrix(matrixOf(userMatrix)).normalize();
  const target: Point = [userMatrix[0][3], userMatrix[1][3], userMatrix[2][3]];
  return { orientation: [x, y, z, w], target, scale, zoom, fieldOfView: fov };
}

export function fromParts({ orientation, target, scale, zoom, fieldOfView }: Pose): RglView {
  const matrix = new Matrix4().makeRotationFromQuaternion(new Quaternion(...orientation)).setPosition(...target);
  const { elements } = matrix.transpose();
  return { userMatrix: [0, 4, 8, 12].map((at) => elements.slice(at, at + 4)), scale, zoom, fov: fieldOfView };
}

/** rgl turns about the middle of the scene's box, and at zoom 1 just fits the sphere around the scaled box. */
function framing({ min, max }: Bounds, { scale, fieldOfView }: Pose) {
  const [low, high] = [new Vector3(...min), new Vector3(...max)];
  const stretch = new Vector3(...scale);
  const radius = high.clone().sub(low).multiply(stretch).length() / 2;
  return { middle: low.lerp(high, 0.5), stretch, halfHeight: radius / Math.cos((fieldOfView * Math.PI) / 360) };
}

/** The camera that frames a specimen with these bounds as rgl does. */
export function cameraFromRgl(view: RglView, bounds: Bounds): Pose {
  const parts = partsOf(view);
  const { middle, stretch, halfHeight } = framing(bounds, parts);
  const turn = new Quaternion(...parts.orientation).invert();
  const target = middle.sub(new Vector3(...parts.target).applyQuaternion(turn).divide(stretch)).toArray();
  return { ...parts, orientation: [turn.x, turn.y, turn.z, turn.w], target, zoom: parts.zoom * halfHeight };
}

export function cameraToRgl(camera: Pose, bounds: Bounds): RglView {
  const { middle, stretch, halfHeight } = framing(bounds, camera);
  const turn = new Quaternion(...camera.orientation).invert();
  const target = middle
    .sub(new Vector3(...camera.target))
    .multiply(stretch)
    .applyQuaternion(turn)
    .toArray();
  const zoom = camera.zoom / halfHeight;
  return fromParts({ ...camera, orientation: [turn.x, turn.y, turn.z, turn.w], target, zoom });
}
