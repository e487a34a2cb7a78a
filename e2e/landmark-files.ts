// Landmark files, as specs make and read them.
import { readFileSync, writeFileSync } from 'node:fs';
import { readLandmarks } from '../src/core/formats/read.ts';
import { writeLandmarks } from '../src/core/formats/write.ts';

export async function studyIn(path) {
  const bytes = readFileSync(path);
  const source = { name: path, size: bytes.length, read: async (start, end) => bytes.subarray(start, end) };
  return (await readLandmarks(source)).study;
}

export const writeDta = (path, study) =>
  writeFileSync(path, Buffer.concat([...writeLandmarks(study, 'dta').files[0].chunks]));
