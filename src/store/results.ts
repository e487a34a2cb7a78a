import { create } from 'zustand';
import { onProjectReplaced } from './project.ts';

/** What an analysis gave, with everything that it was computed from. */
export interface Result<Value, Source> {
  readonly value: Value;
  readonly source: Source;
}

/** A Zustand store for one analysis's latest result, emptied when another project is opened. */
export function createResultStore<Value, Source>() {
  const store = create<{ readonly result?: Result<Value, Source> }>(() => ({}));
  onProjectReplaced(() => store.setState({ result: undefined }));
  return store;
}

/**
 * Whether two sources are the same, so that a result still holds. Arrays and plain objects are compared by content.
 * Typed arrays are compared by identity, which is enough because coordinates are never changed in place.
 */
export function sameSource(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => sameSource(item, b[i]));
  if (!isPlain(a) || !isPlain(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) => sameSource(a[key], b[key]));
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
