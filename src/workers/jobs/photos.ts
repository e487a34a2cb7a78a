import { atDistances } from '../../core/features/photos/combine/blends.ts';
import { combine as combineSources, partWay, type Recipe } from '../../core/features/photos/combine/recipe.ts';
import { skippedFor, type Skipped } from '../../core/features/photos/prepare/plan.ts';
import { photoSize, type PhotoFormat } from '../../core/formats/photo-size.ts';
import { figureOf, type FigureLayout } from '../../core/image/figure.ts';
import { blankPhoto, checkPixelLimit, copyOf, type Size } from '../../core/image/pixels.ts';
import type { Photo } from '../../core/model/photo.ts';
import type { FileHandle, JobContext } from '../channel/job-context.ts';
import { decodePhoto, loadCodec } from '../features/photos/codec.ts';
import {
  filesOf,
  lazyFile,
  renderFile,
  sourcesOf,
  zoomWithin,
  type Ingredient,
  type PlannedFile,
} from '../features/photos/sources.ts';

function handedOver<T extends Photo>(photo: T, context: JobContext): T {
  context.transfer(photo.pixels);
  return photo;
}

/** A picture's pixels, upright. */
export async function decode({ file }: { file: FileHandle }, context: JobContext): Promise<Photo> {
  return handedOver(await decodePhoto(context.open(file)), context);
}

/** Each picture's upright size, or the message that says why it cannot be used. */
export async function sizes(
  { files }: { files: readonly FileHandle[] },
  context: JobContext,
): Promise<(Size | string)[]> {
  const found: (Size | string)[] = [];
  for (const file of files)
    try {
      const size = await photoSize(context.open(file));
      checkPixelLimit(size, file.name);
      found.push(size);
    } catch (error) {
      found.push(skippedFor(file.name, error).message);
    }
  return found;
}

export interface Encoding {
  readonly format: PhotoFormat;
  /** From 1 to 100, for JPEG and WebP. */
  readonly quality: number;
}

export async function encode({ photo, format, quality }: Encoding & { photo: Photo }): Promise<Uint8Array> {
  return (await loadCodec()).encode(photo, format, quality);
}

/** A prepared photo, no longer than `side`. */
export async function preview(
  { photo, side }: { photo: PlannedFile; side: number },
  context: JobContext,
): Promise<Photo> {
  return handedOver(copyOf(await renderFile(photo, zoomWithin(side, [photo]), context)), context);
}

/** The file of a prepared photo. */
export async function prepare(input: Encoding & { photo: PlannedFile }, context: JobContext): Promise<Uint8Array> {
  return encode({ ...input, photo: await renderFile(input.photo, 1, context) });
}

/** Prepared photos in rows. The cell of a damaged one stays empty. */
export async function figure(
  input: { photos: readonly PlannedFile[]; layout: FigureLayout; side?: number },
  context: JobContext,
) {
  const zoom = zoomWithin(input.side, input.photos);
  const skipped: Skipped[] = [];
  const cells = input.photos.map((photo) => {
    const cell = lazyFile(photo, zoom, context);
    function leaveOut(error: unknown): Photo {
      skipped.push(skippedFor(cell.name, error));
      return blankPhoto(cell);
    }
    return { ...cell, load: () => cell.load().catch(leaveOut) };
  });
  const layout = { ...input.layout, gap: Math.round(input.layout.gap * zoom) };
  return { photo: handedOver(await figureOf(cells, layout, context.progress), context), skipped };
}

export interface Combination {
  readonly ingredients: readonly Ingredient[];
  readonly recipe: Recipe;
  /** For a preview: the photos are first brought down to this length. */
  readonly side?: number;
}

export async function combine({ ingredients, recipe, side }: Combination, context: JobContext) {
  const { sources, skipped } = await sourcesOf(ingredients, zoomWithin(side, ingredients), context);
  const made = await combineSources(sources, { ...recipe, onProgress: context.progress });
  const hadScale = filesOf(ingredients).some(({ plan }) => plan.scale !== undefined || plan.lostScale);
  const photo = { ...made.photo, lostScale: hadScale && made.photo.scale === undefined };
  return { photo: handedOver(photo, context), skipped: [...skipped, ...made.skipped] };
}

/** A combination at even steps, in one row. A hybrid is shown at several sizes instead. */
export async function strip(
  { ingredients, recipe, side, frames }: Combination & { frames: number },
  context: JobContext,
) {
  const { sources, skipped } = await sourcesOf(ingredients, zoomWithin(side, ingredients), context);
  if (recipe.kind === 'hybrid')
    return { photo: handedOver(await atDistances((await combineSources(sources, recipe)).photo), context), skipped };
  const cells: (Size & { load(): Promise<Photo> })[] = [];
  for (let frame = 0; frame < frames; frame++) {
    const { photo } = await combineSources(sources, partWay(recipe, frame / (frames - 1)));
    checkPixelLimit({ width: photo.width * frames, height: photo.height });
    cells.push({ ...photo, load: async () => photo });
    context.progress((frame + 1) / frames);
  }
  const photo = await figureOf(cells, { columns: frames, gap: 0, colour: '#00000000' });
  return { photo: handedOver(photo, context), skipped };
}

/** The model's 68 points on the largest face, in pixels. The model is fetched on the first call. */
export async function findFace({ file }: { file: FileHandle }, context: JobContext) {
  if (import.meta.env.SSR) throw new Error('the face model is bundled for the browser alone');
  else return (await import('../features/photos/face-model.ts')).findFace(context.open(file));
}
