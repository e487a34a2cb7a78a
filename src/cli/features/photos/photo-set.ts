import { readdir, realpath } from 'node:fs/promises';
import { withFaceFeatures } from '../../../core/features/photos/face/face-template.ts';
import {
  photoFormatNamed,
  pictureFormats,
  usualLandmarkFormat,
} from '../../../core/features/photos/prepare/photo-files.ts';
import { skippedFor, untouched, type PhotoPlan, type Skipped } from '../../../core/features/photos/prepare/plan.ts';
import { formatWithExtension } from '../../../core/formats/format-table.ts';
import { baseName, extensionOf, folderOf, stemOf, uniqueNames } from '../../../core/formats/names.ts';
import { photoSize } from '../../../core/formats/photo-size.ts';
import { headOf, landmarkFormatOf, readLandmarks } from '../../../core/formats/read.ts';
import { photoFrame, toPixels } from '../../../core/image/photo-frame.ts';
import { checkPixelLimit } from '../../../core/image/pixels.ts';
import { landmarkCount, placedLandmarks } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { blankSpecimen, type Study } from '../../../core/model/study.ts';
import { plainTemplate, type Template } from '../../../core/model/template.ts';
import { counted } from '../../../core/model/wording.ts';
import type { Params, Values } from '../../../core/params/param.ts';
import type { FileHandle } from '../../../workers/channel/job-context.ts';
import { nodeSource } from '../../../workers/channel/node-files.ts';
import { fileHandle, filesAt, loadTemplate } from '../../io/input.ts';
import { warn } from '../../io/terminal.ts';
import { settledValues, typedValues, type Flags } from '../../param-flags.ts';

interface PhotoInput {
  readonly file: FileHandle;
  readonly plan: PhotoPlan;
  /** Absent for a photo without landmarks. */
  readonly marks?: { readonly path: string; readonly format?: string; readonly template: Template };
}

/** Finds landmark files beside photos. Each folder is listed once, and each file read once. */
class Neighbours {
  readonly #listings = new Map<string, string[]>();
  readonly #studies = new Map<string, Promise<{ study: Study; format?: string }>>();

  readonly #known = new Map<string, FileHandle>();

  /** Takes in all the files of a folder or a zip. Those of a zip cannot be found on the disk. */
  add(files: readonly FileHandle[]): void {
    for (const file of files.filter(({ name }) => !this.#known.has(name))) {
      const names = this.#listings.get(folderOf(file.name)) ?? [];
      names.push(baseName(file.name));
      this.#listings.set(folderOf(file.name), names);
      this.#known.set(file.name, file);
    }
  }

  async landmarksOf(photo: string) {
    const folder = folderOf(photo);
    const names = this.#listings.get(folder) ?? (await readdir(folder || '.').catch(() => [])).sort();
    this.#listings.set(folder, names);
    const isForPictures = (name: string) =>
      pictureFormats.some(({ extensions }) => extensions.includes(extensionOf(name)));
    const own = names
      .filter((name) => [stemOf(photo), baseName(photo)].includes(stemOf(name)) && formatWithExtension(name))
      .sort((a, b) => Number(isForPictures(b)) - Number(isForPictures(a)))
      .slice(0, 1);
    const stem = stemOf(photo).toLowerCase();
    for (const name of own.length > 0 ? own : names.filter((each) => extensionOf(each) === '.tps')) {
      const path = folder + name;
      const { study, format } = await this.#read(path);
      const { specimens } = study;
      const named = specimens.find((each) => stemOf(each.surfaceName ?? `${each.name}.tps`).toLowerCase() === stem);
      const specimen = named ?? (own.length > 0 && specimens.length === 1 ? specimens[0] : undefined);
      if (specimen && study.dims === 3)
        throw new DataError('these landmarks are in 3D, and a photo needs 2D.', { file: path });
      if (specimen) return { study, specimen, path, format };
    }
    return undefined;
  }

  #read(path: string) {
    const known = this.#known.get(path);
    async function read() {
      const source = nodeSource(known ?? (await fileHandle(path)));
      const { study, warnings } = await readLandmarks(source, { dims: 2 });
      warn(warnings);
      return { study, format: landmarkFormatOf(path, await headOf(source))?.id };
    }
    const reading = this.#studies.get(path) ?? read();
    this.#studies.set(path, reading);
    return reading;
  }
}

async function inputOf(file: FileHandle, name: string, neighbours: Neighbours): Promise<PhotoInput> {
  const size = await photoSize(nodeSource(file));
  checkPixelLimit(size, file.name);
  const found = await neighbours.landmarksOf(file.name);
  if (!found) return { file, plan: untouched(name, size, { dims: 2, coordinates: new Float64Array() }) };
  const { study, specimen, path, format } = found;
  const plan = {
    ...untouched(name, size, toPixels(specimen, photoFrame(size, specimen, study.space))),
    scale: specimen.scale,
  };
  return { file, plan, marks: { path, format, template: study.template } };
}

/** The photos that paths name, folders included, in order. One that cannot be used stands as the reason why. */
async function loadPhotos(paths: readonly string[]): Promise<(PhotoInput | Skipped)[]> {
  const files: FileHandle[] = [];
  const neighbours = new Neighbours();
  for (const path of paths) {
    const found = await filesAt(path);
    if (found.isFolder) neighbours.add(found.files);
    const photos = found.files.filter(({ name }) => !found.isFolder || photoFormatNamed(name));
    if (photos.length === 0) throw new DataError('there are no photos here.', { file: path });
    for (const photo of photos) files.push(photo);
  }
  const names = uniqueNames(files.map(({ name }) => stemOf(name)));
  const inputs: (PhotoInput | Skipped)[] = [];
  for (const [at, file] of files.entries())
    inputs.push(await inputOf(file, names[at], neighbours).catch((error: unknown) => skippedFor(names[at], error)));
  return inputs;
}

/** The options that every photo command has, besides its settings. */
export interface PhotoOptions extends Flags {
  readonly output: string;
  readonly template?: string;
  readonly landmarkFormat?: string;
  readonly json?: boolean;
}

/** A command's settings as they were typed. One that has no effect is warned of. */
export const settingsIn = <Of extends Params>(params: Of, flags: Flags): Values<Of> =>
  settledValues(params, {}, typedValues(params, flags), plainTemplate(0));

export const warnOfSkipped = (skipped: readonly Skipped[]) =>
  warn(skipped.map(({ message }) => `${message} It is left out.`));

interface LoadedSet {
  /** One for each photo that was named: the photo, or why it is left out. */
  readonly entries: readonly (PhotoInput | Skipped)[];
  readonly photos: readonly PhotoInput[];
  readonly skipped: readonly Skipped[];
  readonly template: Template;
  /** Absent if no landmark files are to be written. */
  readonly landmarkFormat?: string;
  /** Refuses to write over a photo or a landmark file that was read. */
  protect(paths: readonly string[]): Promise<void>;
}

export const isPhoto = (entry: PhotoInput | Skipped): entry is PhotoInput => 'plan' in entry;

const countOf = ({ plan }: PhotoInput) => landmarkCount(plan.landmarks);
const isMarked = ({ plan }: PhotoInput) => placedLandmarks(plan.landmarks).length > 0;

/** The first photo of those with the commonest number of landmarks. */
function typicalOf(photos: readonly PhotoInput[]): PhotoInput | undefined {
  const votes = new Map<number, number>();
  for (const photo of photos) votes.set(countOf(photo), (votes.get(countOf(photo)) ?? 0) + 1);
  return photos.find((photo) => votes.get(countOf(photo)) === Math.max(...votes.values()));
}

/** Photos under one template. `saved` is that of a file of steps, and is used if it has as many landmarks. */
export async function loadSet(
  paths: readonly string[],
  options: PhotoOptions,
  { needsLandmarks = true, saved = plainTemplate(0) } = {},
): Promise<LoadedSet> {
  const loaded = await loadPhotos(paths);
  const typical = typicalOf(loaded.filter(isPhoto).filter(isMarked));
  const count = typical ? countOf(typical) : 0;
  const entries = loaded.map((entry): PhotoInput | Skipped => {
    if (!isPhoto(entry)) return entry;
    const { file, plan, marks } = entry;
    const skip = (reason: string) => ({ name: plan.name, message: `${file.name}: ${reason}` });
    if (!isMarked(entry) && !needsLandmarks)
      return { ...entry, plan: { ...plan, landmarks: blankSpecimen(plan.name, 2, count) } };
    if (!isMarked(entry))
      return skip(
        `the photo has no landmarks: ${marks ? `${marks.path} places none` : 'no landmark file of the same name lies beside it'}.`,
      );
    if (needsLandmarks && placedLandmarks(plan.landmarks).length < 3)
      return skip('the photo has fewer than 3 landmarks.');
    if (countOf(entry) === count) return entry;
    return skip(
      `it has ${counted(countOf(entry), 'landmark')}, but ${typical?.file.name} has ${count}: their templates differ.`,
    );
  });
  const photos = entries.filter(isPhoto);
  const own = count > 0 && saved.landmarks.length === count ? saved : (typical?.marks?.template ?? plainTemplate(0));
  const asRead = pictureFormats.find(({ id }) => id === typical?.marks?.format)?.id;
  const { landmarkFormat = asRead ?? usualLandmarkFormat(photos.map(({ plan }) => plan)) } = options;
  const real = (path: string) => realpath(path).catch(() => undefined);
  return {
    entries,
    photos,
    skipped: entries.filter((entry): entry is Skipped => !isPhoto(entry)),
    template: withFaceFeatures(options.template ? await loadTemplate(options.template, count) : own),
    landmarkFormat: landmarkFormat === 'none' ? undefined : landmarkFormat,
    async protect(outputs) {
      const read = [
        ...paths,
        ...loaded.filter(isPhoto).flatMap(({ file, marks }) => [file.name, ...(marks ? [marks.path] : [])]),
      ];
      const originals = new Set(await Promise.all(read.map(real)));
      originals.delete(undefined);
      for (const path of outputs)
        if (originals.has(await real(path)))
          throw new DataError('this is one of the originals, and is not written over. Choose another output.', {
            file: path,
          });
    },
  };
}
