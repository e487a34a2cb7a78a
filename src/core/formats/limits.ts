import { DataError, type Place } from '../model/data-error.ts';

const GIB = 2 ** 30;

/** The most that one file may hold. docs/formats.md lists them. */
export const LIMITS = {
  bytes: 8 * GIB,
  /** Text that has to be held whole: a JSON or XML document, or one line of any other file. */
  textBytes: GIB / 4,
  landmarks: 1_000_000,
  specimens: 1_000_000,
  /** Specimens × landmarks. */
  points: 100_000_000,
  unzippedBytes: 16 * GIB,
  zipEntries: 100_000,
  nesting: 64,
  /** Within one that is held whole, such as a row of a sheet. */
  xmlElements: 1_000_000,
};

const NOUNS: Record<keyof typeof LIMITS, string> = {
  bytes: 'bytes',
  textBytes: 'bytes in one piece of text',
  landmarks: 'landmarks',
  specimens: 'specimens',
  points: 'points in all',
  unzippedBytes: 'bytes when unzipped',
  zipEntries: 'files in one zip',
  nesting: 'levels of nesting',
  xmlElements: 'elements within one XML element',
};

/** Refuses a count past its limit. Call it before allocating. */
export function checkLimit(limit: keyof typeof LIMITS, count: number, place?: Place): void {
  if (count <= LIMITS[limit]) return;
  const [found, most] = [count, LIMITS[limit]].map((value) => value.toLocaleString('en-US'));
  throw new DataError(`${found} ${NOUNS[limit]} are more than the limit of ${most}.`, place);
}

export function checkStudySize(specimens: number, landmarks: number, place?: Place): void {
  checkLimit('specimens', specimens, place);
  checkLimit('landmarks', landmarks, place);
  checkLimit('points', specimens * landmarks, place);
}
