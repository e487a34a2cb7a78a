import { DataError } from '../model/data-error.ts';
import type { Study } from '../model/study.ts';
import { landmarksOfKind } from '../model/template.ts';
import { counted, listed, listedNames, namesOf } from '../model/wording.ts';
import { formatWithId, landmarkFormats } from './format-table.ts';
import type { Feature, LandmarkFormat, LandmarkWriter } from './landmark-format.ts';
import { safeFileNames, uniqueNames } from './names.ts';
import { mapCoordinates, recountPixels } from './study/spaces.ts';
import { encodeText } from './text/decode.ts';

export type WritableFormat = LandmarkFormat & { readonly writer: LandmarkWriter };

export const writableFormats = landmarkFormats.filter(
  (format): format is WritableFormat => format.writer !== undefined,
);

export interface WriteOptions {
  /** The height in pixels of each specimen's photo, by specimen, to turn y over between formats for pictures. */
  readonly photoHeights?: ReadonlyMap<string, number>;
}

export interface WrittenFile {
  /** Where each specimen gets a file of its own: a safe file name for it, with the extension. */
  readonly name?: string;
  /** Made as they are asked for, once. */
  readonly chunks: Iterable<Uint8Array<ArrayBuffer>>;
}

const FEATURES: Record<Exclude<Feature, 'missing'>, readonly [noun: string, isIn: (study: Study) => boolean]> = {
  landmarkNames: [
    'landmark names',
    ({ template }) => template.landmarks.some(({ name }, at) => name !== `${at + 1}` && !/^[SCP]\d{3}/.test(name)),
  ],
  curves: ['the grouping into curves (their points are kept)', ({ template }) => template.curves.length > 0],
  surface: ['the marking of surface semilandmarks', ({ template }) => landmarksOfKind(template, 'surface').length > 0],
  links: ['links', ({ template }) => template.links.length > 0],
  groups: ['landmark groups', ({ template }) => template.groups.some(({ name }) => !/^Line \d+$/.test(name))],
  attributes: ['attributes', ({ table }) => table.columns.length > 0],
  axes: ['the space (RAS or LPS)', ({ space }) => space.axes !== undefined],
  unit: ['the unit', ({ space }) => space.unit !== undefined],
  scale: ['the photos’ scales', ({ specimens }) => specimens.some(({ scale }) => scale !== undefined)],
  drawn: [
    'drawn lines',
    ({ specimens }) => specimens.some(({ drawn }) => drawn?.some(({ curve }) => curve === undefined)),
  ],
};

/** Names as the format can hold them. One that needs no change is never the one that gets a number. */
function fitted(names: readonly string[], noun: string, warnings: string[], fit?: (name: string) => string): string[] {
  const wanted = names.map((name) => fit?.(name) ?? name).map((name) => name || '_');
  const changed = [...names.keys()].filter((at) => wanted[at] !== names[at]);
  const kept = names.filter((name, at) => wanted[at] === name);
  uniqueNames([...kept, ...changed.map((at) => wanted[at])])
    .slice(kept.length)
    .forEach((name, at) => (wanted[changed[at]] = name));
  const changes = changed.map((at) => `"${names[at]}" to "${wanted[at]}"`);
  if (changed.length > 0)
    warnings.push(`The format cannot hold ${counted(changed.length, `${noun} name`)}; changed ${listed(changes, 3)}.`);
  return wanted;
}

/** Pictures' formats differ in the direction of y and in the first pixel, and all but TPS hold pixels, not real sizes. */
function onPictures(study: Study, writer: LandmarkWriter, { photoHeights }: WriteOptions, warnings: string[]) {
  const { yAxis, firstPixel, keeps } = writer;
  if (!yAxis || study.dims === 3) return study.specimens;
  const hasPhotos = study.specimens.some(({ surface }) => surface);
  const from = { ...study.space, yAxis: study.space.yAxis ?? (hasPhotos ? 'down' : undefined) };
  const lacking = study.specimens.filter(({ name }) => !photoHeights?.has(name)).map(({ name }) => name);
  if (from.yAxis && from.yAxis !== yAxis && lacking.length > 0)
    warnings.push(
      `In this format y runs ${yAxis}, but it cannot be turned over without the picture of ${listedNames(lacking, 2)}. Their y is written as it is, and will look upside down.`,
    );
  return study.specimens.map((specimen) => {
    const recounted = recountPixels(specimen, from, { yAxis, firstPixel }, photoHeights?.get(specimen.name));
    const { scale } = specimen;
    return scale === undefined || keeps.includes('scale')
      ? recounted
      : mapCoordinates(recounted, (value) => Number((value / scale).toPrecision(15)));
  });
}

/** Turns a study into the bytes of a landmark format, and says what that format changes or cannot hold. */
export function writeLandmarks(
  study: Study,
  formatId: string,
  options: WriteOptions = {},
): { files: WrittenFile[]; warnings: string[] } {
  const format = formatWithId(formatId);
  const writer = format?.writer;
  if (!format || !writer)
    throw new DataError(
      `landmarks are written as ${writableFormats.map(({ id }) => id).join(', ')}; not as "${formatId}".`,
    );
  if (!writer.dims.includes(study.dims))
    throw new DataError(`${format.label} holds points in ${writer.dims[0]}D, and this study is in ${study.dims}D.`);
  if (study.specimens.length === 0 || (study.template.landmarks.length === 0 && !writer.keeps.includes('drawn')))
    throw new DataError('there are no landmarks to write.');

  const warnings: string[] = [];
  const lost = Object.entries(FEATURES).flatMap(([feature, [noun, isIn]]) =>
    !writer.keeps.includes(feature as Feature) && isIn(study) ? [noun] : [],
  );
  if (lost.length > 0) warnings.push(`The format leaves out ${listed(lost, lost.length)}.`);
  if (!writer.keeps.includes('missing') && study.specimens.some(({ coordinates }) => coordinates.includes(NaN)))
    warnings.push(
      'The format has no mark for missing points. They are written as NA, which other programs may refuse.',
    );

  const before = namesOf(study.specimens);
  const names = fitted(before, 'specimen', warnings, writer.several ? writer.specimenName : undefined);
  const renamed = new Map(before.map((name, at) => [name, names[at]]));
  const { landmarks } = study.template;
  const labels = fitted(namesOf(landmarks), 'landmark', warnings, writer.landmarkName);
  const rows = study.table.rows.filter(({ specimen }) => renamed.has(specimen));
  const ready: Study = {
    ...study,
    specimens: onPictures(study, writer, options, warnings).map((specimen, at) => ({ ...specimen, name: names[at] })),
    template: { ...study.template, landmarks: landmarks.map((landmark, at) => ({ ...landmark, name: labels[at] })) },
    table: { ...study.table, rows: rows.map((row) => ({ ...row, specimen: renamed.get(row.specimen) ?? '' })) },
  };
  warnings.push(...(writer.changes?.(ready) ?? []));
  if (writer.several) return { files: [{ chunks: encodeText(writer.write(ready)) }], warnings };

  const stems = safeFileNames(names);
  const changed = names.filter((name, at) => name !== stems[at]);
  if (changed.length > 0 && names.length > 1)
    warnings.push(`The files of ${listedNames(changed)} got names that every system allows.`);
  const files = ready.specimens.map((specimen, at) => ({
    name: stems[at] + format.extensions[0].replace('ascii', 'Ascii'),
    chunks: encodeText(writer.write({ ...ready, specimens: [specimen] })),
  }));
  return { files, warnings };
}
