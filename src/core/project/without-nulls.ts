import type { JsonObject } from '../formats/text/versioned-json.ts';

/** As deep as `sweep.after.colour` or `warps[0].surface`. Below that is data. */
const LEVELS = 3;

function cleared(value: unknown, levels: number): unknown {
  if (levels === 0 || typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => cleared(item, levels - 1));
  const kept = Object.entries(value).filter(([, item]) => item !== null);
  return Object.fromEntries(kept.map(([key, item]) => [key, cleared(item, levels - 1)]));
}

/** Version 1 wrote null for a view setting that was left to the app. Such a setting is now absent. */
export const withoutNulls = (part: JsonObject) => cleared(part, LEVELS) as JsonObject;
