import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const checkout = fileURLToPath(new URL('..', import.meta.url));
export const fixture = (name) => fileURLToPath(new URL(`../fixtures/released/${name}`, import.meta.url));
export const pinned = (name) => JSON.parse(readFileSync(fixture(name), 'utf8'));

const ROUNDING = 1e-9;
/** What should be zero comes out as noise, which has no relative size. */
const NOISE = 1e-11;
const NUMBER = /(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)/i;

const isClose = (released, now) => Math.abs(now - released) <= ROUNDING * Math.abs(released) + NOISE;

/** A value as JSON can hold it. */
export function plain(value) {
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value, (item) => plain(item) ?? null);
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined && typeof item !== 'function');
  return Object.fromEntries(entries.map(([key, item]) => [key, plain(item)]));
}

/** Without the digits that are not compared, to keep the pins small. */
export function rounded(_key, value) {
  const round = (number) => Number(number.toPrecision(11));
  if (typeof value === 'string') return value.replace(/\d+\.\d{12,}(e-?\d+)?/g, (text) => round(Number(text)));
  return typeof value === 'number' && !Number.isInteger(value) ? round(value) : value;
}

function isSameText(released, now) {
  const parts = now.split(NUMBER);
  const isSame = (part, at) => (at % 2 === 1 ? isClose(Number(part), Number(parts[at])) : part === parts[at]);
  return released.split(NUMBER).length === parts.length && released.split(NUMBER).every(isSame);
}

/**
 * Where `now` fails to hold what was `released`. An object may gain keys and a list of warnings or doubts may grow.
 * Numbers may differ by rounding, and so may those in the `lines` of a file. A table's `cells` may gain last columns.
 */
export function lost(released, now, path = '') {
  const differs = () => [`${path}: released ${JSON.stringify(released)}, now ${JSON.stringify(now)}`.slice(0, 400)];
  if (typeof released !== typeof now || Array.isArray(released) !== Array.isArray(now)) return differs();
  if (typeof released === 'number') return isClose(released, now) ? [] : differs();
  if (typeof released === 'string' && /\.(lines|cells)(\.\d+)+$/.test(path))
    return isSameText(released, now) ? [] : differs();
  if (typeof released !== 'object' || released === null || now === null) return released === now ? [] : differs();
  if (Array.isArray(released)) {
    if (path.endsWith('.warnings')) return now.length >= released.length ? [] : differs();
    if (/\.(report\.unsure|unsure\.\d+)$/.test(path))
      return released.every((doubt) => now.some((other) => lost(doubt, other).length === 0)) ? [] : differs();
    if (now.length !== released.length && !/\.cells\.\d+$/.test(path)) return differs();
  }
  return Object.entries(released).flatMap(([key, item]) => lost(item, now[key], `${path}.${key}`));
}
