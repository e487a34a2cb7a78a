import type { JsonObject } from '../formats/text/versioned-json.ts';

/** Version 1 wrote null for a view setting that was left to the app. Such a setting is now absent, at any depth. */
export function withoutNulls(part: JsonObject): JsonObject {
  const kept = Object.entries(part).filter(([, value]) => value !== null);
  return Object.fromEntries(kept.map(([key, value]) => [key, cleared(value)]));
}

function cleared(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(cleared);
  return typeof value === 'object' && value !== null ? withoutNulls(value as JsonObject) : value;
}
