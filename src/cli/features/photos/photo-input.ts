import { readdir } from 'node:fs/promises';
import { photoFormatNamed, pictureFormats } from '../../../core/features/photos/prepare/photo-files.ts';
import { skippedFor, untouched, type PhotoPlan, type Skipped } from '../../../core/features/photos/prepare/plan.ts';
import { formatWithExtension } from '../../../core/formats/format-table.ts';
import { baseName, extensionOf, folderOf, stemOf, uniqueNames } from '../../../core/formats/names.ts';
import { photoSize } from '../../../core/formats/photo-size.ts';
import { headOf, landmarkFormatOf, readLandmarks } from '../../../core/formats/read.ts';
import { photoFrame, toPixels } from '../../../core/image/photo-frame.ts';
import { checkPixelLimit } from '../../../core/image/pixels.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Study } from '../../../core/model/study.ts';
import type { Template } from '../../../core/model/template.ts';
import type { FileHandle } from '../../../workers/channel/job-context.ts';
import { nodeSource } from '../../../workers/channel/node-files.ts';
import { fileHandle, filesAt } from '../../io/input-files.ts';
import { warn } from '../../io/terminal.ts';

export interface PhotoInput {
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
export async function loadPhotos(paths: readonly string[]): Promise<(PhotoInput | Skipped)[]> {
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
