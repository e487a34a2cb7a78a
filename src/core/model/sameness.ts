import { rememberEach } from './remember.ts';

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

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** Two lanes of multiply and shift: 64 bits, to notice a change and not to withstand forgery. */
function digest(length: number, wordAt: (at: number) => number): string {
  let first = 0x6a09e667 ^ length;
  let second = 0x3c6ef372;
  for (let at = 0; at < length; at++) {
    const word = wordAt(at);
    first = Math.imul(first ^ word, 0x9e3779b1);
    first ^= first >>> 15;
    second = Math.imul(second + word, 0x85ebca6b);
    second ^= second >>> 13;
  }
  return [first, second].map((lane) => (lane >>> 0).toString(16).padStart(8, '0')).join('');
}

const digestOfNumbers = rememberEach((numbers: Float64Array): string => {
  // A saved project keeps neither the sign of zero nor the bits of a NaN.
  const words = new Int32Array(numbers.map((value) => (Number.isNaN(value) ? Infinity : value + 0)).buffer);
  return digest(words.length, (at) => words[at]);
});

/** Stands for plain data where the data itself is not kept. It is the same after saving and opening. */
export function fingerprintOf(value: unknown): string {
  const text = JSON.stringify(value, (_, part: unknown) => {
    if (part instanceof Float64Array) return digestOfNumbers(part);
    return isPlainObject(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part;
  });
  return digest(text.length, (at) => text.charCodeAt(at));
}
