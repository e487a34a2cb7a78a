import { DataError } from '../../model/data-error.ts';

/** Passes an option that is absent, or a whole number of at least `least`. */
export function requireCount(option: string, value: number | undefined, least = 1): void {
  if (value !== undefined && !(Number.isInteger(value) && value >= least))
    throw new DataError(`"${option}" must be a whole number of at least ${least}, not ${value}.`);
}

/** Passes an option that is absent, or a finite number from `least` to `most`. */
export function requireRange(option: string, value: number | undefined, least: number, most = Infinity): void {
  if (value === undefined || (Number.isFinite(value) && value >= least && value <= most)) return;
  const range = most < Infinity ? `from ${least} to ${most}` : `of at least ${least}`;
  throw new DataError(`"${option}" must be a number ${range}, not ${value}.`);
}
