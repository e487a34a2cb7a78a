import type { LandmarkFormat } from './landmark-format.ts';
import { longCsv, wideCsv } from './landmarks/csv.ts';
import { dta, nts } from './landmarks/nts.ts';
import { tps } from './landmarks/tps.ts';
import { extensionOf } from './names.ts';

/** Of two formats with one extension, the earlier is the one written. */
export const landmarkFormats: readonly LandmarkFormat[] = [dta, nts, tps, wideCsv, longCsv];

export function formatWithId(id: string): LandmarkFormat | undefined {
  const wanted = id.toLowerCase().replace(/^\./, '');
  return landmarkFormats.find((format) => format.id === wanted) ?? formatWithExtension(`file.${wanted}`);
}

export function formatWithExtension(path: string): LandmarkFormat | undefined {
  return landmarkFormats.find(({ extensions }) => extensions.includes(extensionOf(path)));
}
