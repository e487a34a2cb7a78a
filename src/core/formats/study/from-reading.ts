import { DataError } from '../../model/data-error.ts';
import type { Specimen, Study } from '../../model/study.ts';
import { plainTemplate, type Template } from '../../model/template.ts';
import { listedNames } from '../../model/wording.ts';
import type { Reading } from '../landmark-format.ts';
import { checkStudySize } from '../limits.ts';
import { baseName, folderOf, stemOf, uniqueNames } from '../names.ts';

/** One file's landmarks. */
export interface FileStudy {
  readonly study: Study;
  /** The landmarks' labels as the file has them, if all are there and distinct. */
  readonly labels?: readonly string[];
  readonly warnings: readonly string[];
  readonly stackedBy?: number;
}

/** Makes a point wholly missing if any coordinate is, and says whether one was only partly so. */
function evenOut({ coordinates, dims }: Specimen, file: string): boolean {
  let partly = false;
  for (let at = 0; at < coordinates.length; at += dims) {
    if (Number.isFinite(coordinates[at] + coordinates[at + 1] + coordinates[at + dims - 1])) continue;
    const point = coordinates.subarray(at, at + dims);
    if (!point.includes(NaN)) throw new DataError('a coordinate is too large to compute with.', { file });
    partly ||= !point.every(Number.isNaN);
    point.fill(NaN);
  }
  return partly;
}

/** Empties points that are 9999 or -9999 on every axis, and says whether there were any. */
function blankNines({ coordinates, dims }: Specimen): boolean {
  let found = false;
  for (let at = 0; at < coordinates.length; at += dims) {
    const x = coordinates[at];
    if (Math.abs(x) !== 9999 || coordinates[at + 1] !== x || coordinates[at + dims - 1] !== x) continue;
    coordinates.fill(NaN, at, at + dims);
    found = true;
  }
  return found;
}

/** Labels such as `skull_12-3` or `F-3` only count the points, and would misname every other specimen's. */
function merelyCount(names: readonly string[]): boolean {
  const stem = /^(.*[-_])1$/.exec(names[0] ?? '')?.[1];
  return stem !== undefined && names.every((name, at) => name === `${stem}${at + 1}`);
}

export function repeatedNames(names: readonly string[], unique: readonly string[]): string[] {
  const repeated = [...new Set(names.filter((name, at) => name !== unique[at]))];
  return repeated.length > 0
    ? [`several specimens are named ${listedNames(repeated)}; the later ones were numbered.`]
    : [];
}

/** Names what a reader found, and makes it hold to the model's rules. */
export function studyFrom(reading: Reading, file: string): FileStudy {
  const { dims, attributes, stackedBy, space = {} } = reading;
  if (reading.specimens.length === 0) throw new DataError('it holds no specimens.', { file });
  const count = reading.specimens[0].coordinates.length / dims;
  checkStudySize(reading.specimens.length, count, { file });
  // A sheet's name has no extension to take off.
  const stem = (/\.xls[xm]\/$/i.test(folderOf(file)) ? baseName(file) : stemOf(file)) || 'specimen';
  const given = reading.specimens.map(
    ({ name }, at, all) => structuredClone(name.normalize()) || (all.length === 1 ? stem : `${stem}_${at + 1}`),
  );
  const names = uniqueNames(given);
  const specimens = reading.specimens.map((specimen, at) => ({ ...specimen, name: names[at] }));
  const partial = specimens.filter((specimen) => evenOut(specimen, file)).map(({ name }) => name);

  const withNines = reading.ninesAreMissing ? specimens.filter(blankNines).map(({ name }) => name) : [];

  // Cyrillic and Asian code pages cannot be told from Windows-1252, but give runs of signs that no Western word has.
  const garbled = names.filter((name) => /[\xa1-\xff]{4}/.test(name));

  const found: Template = { ...plainTemplate(count), ...reading.template };
  const labels = found.landmarks.map(({ name }) => name.normalize().trim());
  const numbered = merelyCount(labels);
  const landmarkNames = uniqueNames(labels.map((label, at) => (numbered || label === '' ? `${at + 1}` : label)));
  const landmarks = found.landmarks.map((landmark, at) => ({ ...landmark, name: landmarkNames[at] }));
  const columns = (attributes?.columns ?? []).map((name) => ({ name }));
  const rows =
    attributes && columns.length > 0 ? attributes.rows.map((cells, at) => ({ specimen: names[at], cells })) : [];
  const warnings = [
    ...(reading.warnings ?? []),
    ...repeatedNames(given, names),
    ...(garbled.length > 0
      ? [`names such as ${listedNames(garbled, 1)} look garbled. Save the file as UTF-8 to keep them.`]
      : []),
    ...(stackedBy
      ? [`it was read as one specimen, but its pattern repeats. If it holds several, say --landmarks ${stackedBy}.`]
      : []),
    ...(withNines.length > 0 ? [`points at 9999 in ${listedNames(withNines)} count as missing.`] : []),
    ...(partial.length > 0 ? [`some points of ${listedNames(partial)} lack a coordinate, and count as missing.`] : []),
  ];
  return {
    study: { dims, template: { ...found, landmarks }, specimens, table: { columns, rows }, space },
    labels: reading.template?.landmarks && !labels.includes('') && new Set(labels).size === count ? labels : undefined,
    stackedBy,
    warnings: warnings.map((warning) => `${file}: ${warning}`),
  };
}
