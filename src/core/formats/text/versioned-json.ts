import type { z } from 'zod';
import { DataError } from '../../model/data-error.ts';

export type JsonObject = Record<string, unknown>;

/** A kind of JSON document that names itself in `format` and counts its changes in `version`. */
export interface VersionedFormat {
  readonly format: string;
  /** What messages call it. */
  readonly noun: string;
  /** The first turns version 1 into version 2, and so on; the current version is one more than their number. */
  readonly migrations: readonly ((older: JsonObject) => JsonObject)[];
}

export function headerOf({ format, migrations }: VersionedFormat): { format: string; version: number } {
  return { format, version: migrations.length + 1 };
}

/** `ownLine` is given for a text that is one line of its file. */
export function parseJson(text: string, file?: string, ownLine?: number): unknown {
  if (text.trim() === '') throw new DataError('the file is empty.', { file });
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const line = ownLine ?? (position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length);
    throw new DataError('this is not valid JSON; it may be cut short or damaged.', { file, line });
  }
}

/** Brings a document of any earlier version up to the current one. Refuses other formats and later versions. */
export function upToDate(json: unknown, kind: VersionedFormat, file?: string): JsonObject {
  const found = (typeof json === 'object' && json !== null ? json : {}) as JsonObject;
  const { version } = found;
  if (found.format !== kind.format)
    throw new DataError(`this is not a ${kind.noun}: it lacks "format": "${kind.format}".`, { file });
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    throw new DataError('"version" must be a whole number from 1.', { file });
  const newer = `this ${kind.noun} comes from a newer morphoscope (format version ${version}). Update to open it.`;
  if (version > headerOf(kind).version) throw new DataError(newer, { file });
  return kind.migrations.slice(version - 1).reduce((older, migrate) => migrate(older), found);
}

/** `json` as the schema gives it, or a message that names the first field at fault, with items counted from 1. */
export function checked<Schema extends z.ZodType>(schema: Schema, json: unknown, file?: string): z.output<Schema> {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const field = path.map((step) => (typeof step === 'number' ? `item ${step + 1}` : `"${String(step)}"`)).join(', ');
  const cause = message.replace(/^Invalid (input|option): /, '').replace(/^./, (first) => first.toLowerCase());
  throw new DataError(`${field && `in ${field}: `}${cause}.`, { file });
}

/** JSON that reads and compares well: objects are spread over lines down to `depth`, and lists of numbers never are. */
export function readableJson(value: unknown, depth: number, indent = ''): string {
  if (typeof value !== 'object' || value === null || depth === 0) return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  if (entries.every(([, item]) => typeof item !== 'object')) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const inner = `${indent}  `;
  const lines = entries.map(
    ([key, item]) => `${inner}${isList ? '' : `${JSON.stringify(key)}: `}${readableJson(item, depth - 1, inner)}`,
  );
  return `${isList ? '[' : '{'}\n${lines.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}
