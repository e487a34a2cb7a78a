import { DataError } from './data-error.ts';
import type { LandmarkPair } from './template.ts';

function landmarkIndex(text: string, count: number): number {
  const number = Number(text);
  if (number < 1 || number > count) throw new DataError(`there is no landmark ${number}: they run from 1 to ${count}.`);
  return number - 1;
}

const itemsOf = (text: string) =>
  text
    .replace(/\s*([:-])\s*/g, '$1')
    .split(/[\s,]+/)
    .filter(Boolean);

export const isLandmarkList = (text: string) => itemsOf(text).every((item) => /^\d+(:\d+)?$/.test(item));
export const isPairList = (text: string) => itemsOf(text).every((item) => /^\d+-\d+$/.test(item));

/** Reads a list as R writes it, `1:5,20,21`, into 0-based indices among `count` landmarks. */
export function parseLandmarkList(text: string, count: number): number[] {
  if (!isLandmarkList(text)) throw new DataError(`"${text}" is not a list of landmarks such as 1:5,20,21.`);
  return itemsOf(text).flatMap((item) => {
    const [from, to = from] = item.split(':').map((end) => landmarkIndex(end, count));
    return Array.from({ length: Math.abs(to - from) + 1 }, (_, step) => from + step * Math.sign(to - from));
  });
}

/** Reads `5-9,6-10` into 0-based pairs among `count` landmarks. */
export function parsePairList(text: string, count: number): LandmarkPair[] {
  if (!isPairList(text)) throw new DataError(`"${text}" is not a list of pairs such as 5-9,6-10.`);
  return itemsOf(text).map((item) => {
    const [left, right] = item.split('-').map((end) => landmarkIndex(end, count));
    return [left, right];
  });
}

/** The shortest text that `parseLandmarkList` reads back as `indices`, keeping their order. */
export function formatLandmarkList(indices: readonly number[]): string {
  const items: string[] = [];
  for (let start = 0; start < indices.length;) {
    let end = start;
    while (indices[end + 1] === indices[end] + 1) end++;
    if (end - start < 2) end = start;
    items.push(end > start ? `${indices[start] + 1}:${indices[end] + 1}` : `${indices[start] + 1}`);
    start = end + 1;
  }
  return items.join(',');
}

export function formatPairList(pairs: readonly LandmarkPair[]): string {
  return pairs.map(([left, right]) => `${left + 1}-${right + 1}`).join(',');
}
