import type { LandmarkFormat } from './landmark-format.ts';
import { amira } from './landmarks/amira.ts';
import { longCsv, tsv, wideCsv } from './landmarks/csv.ts';
import { editorPts } from './landmarks/editor-pts.ts';
import { ibug } from './landmarks/ibug.ts';
import { ljson } from './landmarks/ljson.ts';
import { morphologika } from './landmarks/morphologika.ts';
import { dta, nts } from './landmarks/nts.ts';
import { pickedPoints } from './landmarks/picked-points.ts';
import { fcsv, markupsJson } from './landmarks/slicer.ts';
import { tem } from './landmarks/tem.ts';
import { tps } from './landmarks/tps.ts';
import { extensionOf } from './names.ts';

/** Of two formats with one extension, the earlier is the one written. */
export const landmarkFormats: readonly LandmarkFormat[] = [
  dta,
  nts,
  tps,
  wideCsv,
  longCsv,
  tsv,
  morphologika,
  markupsJson,
  fcsv,
  editorPts,
  pickedPoints,
  amira,
  tem,
  ibug,
  ljson,
];

export function formatWithId(id: string): LandmarkFormat | undefined {
  const wanted = id.toLowerCase().replace(/^\./, '');
  return landmarkFormats.find((format) => format.id === wanted) ?? formatWithExtension(`file.${wanted}`);
}

export function formatWithExtension(path: string): LandmarkFormat | undefined {
  return landmarkFormats.find(({ extensions }) => extensions.includes(extensionOf(path)));
}
