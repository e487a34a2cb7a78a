import { DataError } from '../../model/data-error.ts';
import type { ByteSource } from '../byte-source.ts';
import { checkLimit } from '../limits.ts';
import { readText } from './decode.ts';
import { parseJson } from './versioned-json.ts';

function checkDepth(text: string, file: string): void {
  let [depth, inString] = [0, false];
  for (let at = 0; at < text.length; at++) {
    const sign = text[at];
    if (sign === '"') inString = !inString;
    else if (inString) at += Number(sign === '\\');
    else if (sign === '[' || sign === '{') checkLimit('nesting', ++depth, { file });
    else if (sign === ']' || sign === '}') depth--;
  }
}

export async function readJson(source: ByteSource): Promise<unknown> {
  const text = await readText(source);
  checkDepth(text, source.name);
  // Python writes NaN, which JSON lacks.
  return parseJson(text.replace(/(?<=[[,]\s{0,80})NaN(?=\s*[,\]])/g, 'null'), source.name);
}

/** The field of an object; undefined for anything else. */
export const fieldOf = (json: unknown, key: string): unknown =>
  typeof json === 'object' && json !== null && Object.hasOwn(json, key)
    ? (json as Record<string, unknown>)[key]
    : undefined;

export const textOf = (json: unknown): string =>
  typeof json === 'string' || typeof json === 'number' ? `${json}`.trim() : '';

/** A list of `dims` numbers, with NaN for null. `what` names it in the message. */
export function pointIn(json: unknown, dims: number, what: string, file: string): number[] {
  if (Array.isArray(json) && json.length === dims && json.every((value) => value === null || typeof value === 'number'))
    return json.map((value) => value ?? NaN);
  throw new DataError(`${what} is not a list of ${dims} numbers.`, { file });
}
