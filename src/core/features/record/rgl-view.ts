import { Matrix4, Quaternion, Vector3 } from 'three';
import { z } from 'zod';
import {
  checked,
  headerOf,
  parseJson,
  readableJson,
  upToDate,
  type VersionedFormat,
} from '../../formats/text/versioned-json.ts';
import type { Point } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { Bounds } from '../../model/mesh.ts';
import { checkKeyTimes, EXTRAPOLATIONS, PATH_METHODS, type PathOptions, type Pose } from './pose-path.ts';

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
function userMatrixFault(rows: RglView['userMatrix']): string | undefined {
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

interface RglKey extends RglView {
  /** In seconds. */
  readonly time: number;
}

export interface KeyFile extends PathOptions {
  readonly keys: readonly RglKey[];
  /** Whether the user made the key that closes a cycle. Otherwise it may have been added for rgl, which needs one. */
  readonly ownLastKey?: boolean;
}

const KEY_FILE: VersionedFormat = { format: 'morphoscope-camera', noun: 'camera file', migrations: [] };

/** R has no scalars, and its JSON writer wraps every single value in a list unless told not to. */
const scalar = <Schema extends z.ZodType>(schema: Schema) =>
  z.preprocess((value) => (Array.isArray(value) && value.length === 1 ? value[0] : value), schema);

const positive = z.number().positive();
const degrees = scalar(z.number().min(0).max(179));

const keySchema = z.object({
  time: scalar(z.number()).optional(),
  userMatrix: z.array(z.array(z.number()).length(4)).length(4),
  scale: z.tuple([positive, positive, positive]).default([1, 1, 1]),
  zoom: scalar(positive).default(1),
  fov: degrees.optional(),
  FOV: degrees.optional(),
});

const fileSchema = z.object({
  method: scalar(z.enum(PATH_METHODS)).optional(),
  extrapolate: scalar(z.enum(EXTRAPOLATIONS)).optional(),
  ownLastKey: scalar(z.boolean()).optional(),
  keys: z.array(keySchema).min(1),
});

/** Keys from anywhere, with rgl's defaults filled in, or a message that names the key at fault. */
export function checkedKeys(json: unknown, file?: string): KeyFile {
  const { keys: given, ...options } = checked(fileSchema, json, file);
  const keys = given.map(({ time, userMatrix, scale, zoom, fov, FOV }, index): RglKey => {
    const fault = userMatrixFault(userMatrix);
    if (fault) throw new DataError(`the "userMatrix" of camera key ${index + 1} is no view: ${fault}.`, { file });
    return { time: time ?? index, userMatrix, scale, zoom, fov: fov ?? FOV ?? 30 };
  });
  const times = keys.map(({ time }) => time);
  checkKeyTimes(times, file);
  return { ...options, keys };
}

/** Reads our own file, a bare list of views, or one view such as `jsonlite::toJSON(par3d())`. */
export function parseKeyFile(text: string, file?: string): KeyFile {
  const json = parseJson(text, file);
  if (Array.isArray(json)) return checkedKeys({ keys: json }, file);
  const has = (field: string) => typeof json === 'object' && json !== null && field in json;
  if (has('userMatrix')) return checkedKeys({ keys: [json] }, file);
  if (has('format')) return checkedKeys(upToDate(json, KEY_FILE, file), file);
  if (has('keys')) return checkedKeys(json, file);
  throw new DataError('this is not a camera file: it has neither "keys" nor a "userMatrix".', { file });
}

export function serialiseKeyFile({ method, extrapolate, ownLastKey, keys }: KeyFile): string {
  return `${readableJson({ ...headerOf(KEY_FILE), method, extrapolate, ...(ownLastKey && { ownLastKey }), keys }, 4)}\n`;
}
