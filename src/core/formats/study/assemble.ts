import { DataError, type Place } from '../../model/data-error.ts';
import { blankSpecimen, emptyStudy, type FileReference, type Study, type Surface } from '../../model/study.ts';
import { addToGroup, type Template } from '../../model/template.ts';
import { counted, listedNames, namesOf } from '../../model/wording.ts';
import { baseName, folderOf } from '../names.ts';
import type { Content } from '../read.ts';
import { describesSpecimens, withAttributes } from '../tables/attributes.ts';
import { withOrigins } from '../tables/origins.ts';
import { withSliderTable } from '../tables/sliders.ts';
import type { FileStudy } from './from-reading.ts';
import { mergeParts, type Origin, type Part } from './merge.ts';
import { flipAxes, recountPixels } from './spaces.ts';
import { addAsSpecimens, attachSurfaces, pairSurfaces, type FoundSurface } from './surfaces.ts';

/** Tells the files that bring something new from those whose every specimen the study has, number for number. */
function isNewTo(base: Study): (part: FileStudy) => boolean {
  const known = new Map(base.specimens.map(({ name, coordinates }) => [name, coordinates]));
  return ({ study: { specimens, space } }) =>
    specimens.some((specimen) => {
      const had = known.get(specimen.name);
      const { coordinates } = had && space.axes && space.axes !== base.space.axes ? flipAxes(specimen) : specimen;
      return had?.length !== coordinates.length || had.some((value, at) => !Object.is(value, coordinates[at]));
    });
}

const scanKey = ({ file }: Surface) => `${file.size} ${file.name}`;

/** The scans that the study has already, and the specimens whose mesh has come again with its texture. */
function offeredAgain(base: Study, found: readonly FoundSurface[]) {
  const had = new Set(base.specimens.flatMap(({ surface }) => (surface ? [scanKey(surface)] : [])));
  const files = new Set(found.filter(({ surface }) => had.has(scanKey(surface))));
  const byKey = new Map(Array.from(files, (each) => [scanKey(each.surface), each]));
  const countOf = ({ companions = [] }: Surface) => companions.length;
  const withCompanions = base.specimens.flatMap(({ name, surface }) => {
    const offer = surface && byKey.get(scanKey(surface));
    return offer && countOf(offer.surface) > countOf(surface) ? [[name, offer] as const] : [];
  });
  return { files, withCompanions };
}

export interface InspectedFile {
  /** With its folders. */
  readonly path: string;
  readonly reference: FileReference;
  readonly content: Content;
}

export interface Failure {
  readonly reason: string;
  readonly place: Place;
}

export interface Assembly {
  readonly study: Study;
  readonly warnings: readonly string[];
  /** Files that are faulty or do not fit. The rest are in the study. */
  readonly failures: readonly Failure[];
  /** Files that have no part in a study, with the reason. */
  readonly skipped: readonly Failure[];
  /** Meshes or photos that no specimen took. */
  readonly unpaired: readonly FoundSurface[];
  /** How many files the study had already. */
  readonly known: number;
}

const keyOf = (path: string) => baseName(path).normalize().toLowerCase();

/** Meshes with the textures and materials that they name, and the pictures that are not textures. */
export function surfacesAmong(files: readonly InspectedFile[]): FoundSurface[] {
  const byName = new Map<string, InspectedFile[]>();
  for (const file of files) addToGroup(byName, keyOf(file.path), file);
  const namedBy = ({ path, content }: InspectedFile) =>
    ('names' in content ? content.names : []).flatMap((name) => {
      const candidates = byName.get(keyOf(name)) ?? [];
      return candidates.find((each) => each.path.startsWith(folderOf(path))) ?? candidates.slice(0, 1);
    });
  const meshes = files.filter(({ content }) => content.kind === 'mesh');
  const companions = new Map(meshes.map((mesh) => [mesh, namedBy(mesh).flatMap((each) => [each, ...namedBy(each)])]));
  const textures = new Set([...companions.values()].flat());
  return files.flatMap((file): FoundSurface[] => {
    const { path, reference, content } = file;
    if (content.kind === 'photo' && !textures.has(file))
      return [{ path, surface: { kind: 'photo', file: reference }, height: content.height }];
    if (content.kind !== 'mesh') return [];
    const own = companions.get(file)?.map((each) => each.reference) ?? [];
    const surface: Surface = { kind: 'mesh', file: reference, ...(own.length > 0 && { companions: own }) };
    return [{ path, surface, axes: content.axes }];
  });
}

/** A workbook's sheets count as files. */
export function withSheets(files: readonly InspectedFile[]): InspectedFile[] {
  return files.flatMap((file) =>
    file.content.kind === 'sheets' ? file.content.sheets.map((sheet) => ({ ...file, ...sheet })) : [file],
  );
}

/** A table with columns x and y may still be one of attributes: it is, if its rows name the other files' specimens. */
function sortTables(files: readonly InspectedFile[], base: Study) {
  const sure = files.flatMap(({ content }) =>
    content.kind === 'landmarks' && !content.orTable ? content.study.specimens : [],
  );
  const names = [...base.specimens, ...sure].map(({ name }) => name).filter((name) => !/^\d+$/.test(name));
  return files.map((file): InspectedFile => {
    const table = file.content.kind === 'landmarks' && file.content.orTable;
    return table && names.length > 0 && describesSpecimens(table, names)
      ? { ...file, content: { kind: 'table', table } }
      : file;
  });
}

function withTemplate(study: Study, template: Template, file: string): Study {
  const [count, had] = [template.landmarks.length, study.template.landmarks.length];
  if (had === count) return { ...study, template };
  if (had > 0)
    throw new DataError(`the template has ${counted(count, 'landmark')}, but the study has ${had}.`, { file });
  const specimens = study.specimens.map((each) => ({ ...each, ...blankSpecimen(each.name, each.dims, count) }));
  return { ...study, template, specimens };
}

/** Brings specimens from files that count a picture's pixels in another way to the study's way. */
function inOnePictureSpace(study: Study, origins: ReadonlyMap<string, Origin>, pairs: Map<string, FoundSurface>) {
  const [turned, unturned]: string[][] = [[], []];
  const specimens = study.specimens.map((specimen) => {
    const [from = {}, height] = [origins.get(specimen.name)?.space, pairs.get(specimen.name)?.height];
    if (from.yAxis && from.yAxis !== study.space.yAxis) (height === undefined ? unturned : turned).push(specimen.name);
    return recountPixels(specimen, from, study.space, height);
  });
  const warnings = [];
  if (turned.length > 0)
    warnings.push(
      `y was turned over for ${listedNames(turned)}, to run ${study.space.yAxis} as in the rest of the study.`,
    );
  if (unturned.length > 0)
    warnings.push(
      `y runs the other way for ${listedNames(unturned)}, and cannot be turned over without the pictures: they are mirror images of the rest.`,
    );
  return { study: { ...study, specimens }, warnings };
}

/** Makes one study of files that were opened together, or adds them to `base`. A bad file stops no other. */
export function assembleStudy(inspected: readonly InspectedFile[], base: Study = emptyStudy): Assembly {
  const files = sortTables(withSheets(inspected), base);
  const failures: Failure[] = [];
  const skipped: Failure[] = [];
  let study = base;
  let warnings: string[] = [];
  function apply(step: () => { study: Study; warnings?: readonly string[] }): void {
    try {
      const done = step();
      study = done.study;
      warnings = warnings.concat(done.warnings ?? []);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      failures.push({ reason: error.reason, place: error.place });
    }
  }
  for (const { content } of files) {
    if (content.kind === 'failed' || content.kind === 'ambiguous') failures.push(content);
    if (content.kind === 'other') skipped.push(content);
  }

  const offered = files.flatMap(({ path, content }): Part[] =>
    content.kind === 'landmarks' ? [{ ...content, file: path }] : [],
  );
  const parts = offered.filter(isNewTo(base));
  let origins: ReadonlyMap<string, Origin> = new Map();
  if (parts.length > 0)
    apply(() => {
      const merged = mergeParts(study, parts);
      origins = merged.origins;
      for (const { reason, place } of merged.failures) failures.push({ reason, place });
      return merged;
    });

  const found = surfacesAmong(files);
  const is3D = study.specimens.length > 0 ? study.dims === 3 : found.some(({ surface }) => surface.kind === 'mesh');
  const fits = ({ surface }: FoundSurface) => (surface.kind === 'mesh') === is3D;
  const misfit = is3D
    ? 'it is a picture that no mesh names, and the study is in 3D.'
    : 'it is a mesh, and the study is in 2D.';
  for (const { path } of found.filter((each) => !fits(each))) skipped.push({ reason: misfit, place: { file: path } });
  const pairs = pairSurfaces(study, found.filter(fits), origins);
  const paired = new Set(pairs.values());
  const left = found.filter((each) => fits(each) && !paired.has(each));
  const again = offeredAgain(base, left);
  let unpaired = left.filter((each) => !again.files.has(each));
  for (const [name, surface] of again.withCompanions) pairs.set(name, surface);
  if (pairs.size > 0) apply(() => attachSurfaces(study, pairs));
  if (origins.size > 0 && study.dims === 2) apply(() => inOnePictureSpace(study, origins, pairs));
  if (study.specimens.length === 0) {
    apply(() => addAsSpecimens(study, unpaired));
    unpaired = [];
  }

  for (const { path, content } of files)
    if (content.kind === 'template') apply(() => ({ study: withTemplate(study, content.template, path) }));
  const names = namesOf(study.specimens);
  for (const { path, content } of files) {
    if (content.kind === 'sliders')
      apply(() => ({ study: { ...study, template: withSliderTable(study.template, content.table) } }));
    if (content.kind === 'origins') apply(() => withOrigins(study, content.table, new Set(origins.keys())));
    if (content.kind !== 'table') continue;
    if (describesSpecimens(content.table, names)) apply(() => withAttributes(study, content.table));
    else
      skipped.push({ reason: 'it has no coordinates, and no column that names the specimens.', place: { file: path } });
  }
  return { study, warnings, failures, skipped, unpaired, known: offered.length - parts.length + again.files.size };
}
