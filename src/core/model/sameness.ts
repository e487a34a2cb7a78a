/**
 * Whether two sources are the same, so that a result still holds. Arrays and plain objects are compared by content.
 * Typed arrays are compared by identity, which is enough because coordinates are never changed in place.
 */
export function sameSource(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => sameSource(item, b[i]));
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) => sameSource(a[key], b[key]));
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
