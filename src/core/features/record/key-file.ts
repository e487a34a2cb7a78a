import { z } from 'zod';
import {
  checked,
  headerOf,
  parseJson,
  readableJson,
  upToDate,
  type VersionedFormat,
} from '../../formats/text/versioned-json.ts';
import { DataError } from '../../model/data-error.ts';
import { checkKeyTimes, EXTRAPOLATIONS, PATH_METHODS, type PathOptions } from './pose-path.ts';
import { userMatrixFault, type RglView } from './rgl-view.ts';

export interface RglKey extends RglView {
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
