import { held, type LazyPhoto } from '../../../core/features/photos/combine/mix.ts';
import { combine } from '../../../core/features/photos/combine/recipe.ts';
import type { PhotoPlan, Skipped } from '../../../core/features/photos/prepare/plan.ts';
import { renderPhoto } from '../../../core/features/photos/prepare/render.ts';
import { transformConfiguration } from '../../../core/geometry/transform.ts';
import { scaledSize } from '../../../core/image/pixels.ts';
import { between } from '../../../core/image/plane.ts';
import type { Photo } from '../../../core/model/photo.ts';
import type { FileHandle, JobContext } from '../../channel/job-context.ts';
import { decodePhoto, loadCodec } from './codec.ts';

/** A picture file and what is to be done to it. */
export interface PlannedFile {
  readonly file: FileHandle;
  readonly plan: PhotoPlan;
  /** With keys, the worker keeps the pixels for the next call: those of the file, and those after the plan. */
  readonly keys?: { readonly file: string; readonly plan: string };
}

/** One photo, or the average of several. */
export type Ingredient = PlannedFile | { readonly name: string; readonly members: readonly PlannedFile[] };

const KEPT_BYTES = 160e6;
const kept = new Map<string, { value: unknown; bytes: number }>();

const bytesOf = (value: Photo | { photo: Photo }) => ('photo' in value ? value.photo : value).pixels.length;

/** What `make` gave for this key before, unless it has since been crowded out. */
async function remembered<T extends Photo | { photo: Photo }>(
  key: string | undefined,
  make: () => Promise<T>,
): Promise<T> {
  if (key === undefined) return make();
  const value = (kept.get(key)?.value as T | undefined) ?? (await make());
  kept.delete(key);
  kept.set(key, { value, bytes: bytesOf(value) });
  let bytes = [...kept.values()].reduce((sum, entry) => sum + entry.bytes, 0);
  for (const [oldest, entry] of kept) {
    if (bytes <= KEPT_BYTES || kept.size <= 3) break;
    kept.delete(oldest);
    bytes -= entry.bytes;
  }
  return value;
}

/** The pixels may be ones that the worker keeps: copy them before changing or transferring them. */
export async function renderFile({ file, plan, keys }: PlannedFile, zoom: number, context: JobContext): Promise<Photo> {
  function decode(least: number): Promise<Photo> {
    // By halves, so that a small change to a step finds the same pixels kept.
    const halved = 2 ** Math.ceil(Math.log2(least));
    return remembered(keys && `${keys.file} ${halved}`, () => decodePhoto(context.open(file), halved));
  }
  return renderPhoto(plan, { decode, lettering: (await loadCodec()).lettering }, zoom);
}

export function lazyFile(planned: PlannedFile, zoom: number, context: JobContext): LazyPhoto {
  const { plan, keys } = planned;
  const size = scaledSize(plan, zoom);
  return {
    ...size,
    name: plan.name,
    scale: plan.scale && plan.scale * (plan.width / size.width),
    landmarks: transformConfiguration(between(plan, size), plan.landmarks),
    load: () => remembered(keys && `${keys.plan} ${zoom}`, () => renderFile(planned, zoom, context)),
  };
}

export const filesOf = (ingredients: readonly Ingredient[]): PlannedFile[] =>
  ingredients.flatMap((ingredient) => ('members' in ingredient ? ingredient.members : ingredient));

/** The zoom at which no photo is longer than `side`. */
export function zoomWithin(side: number | undefined, ingredients: readonly Ingredient[]): number {
  const longest = filesOf(ingredients).reduce((most, { plan }) => Math.max(most, plan.width, plan.height), 1);
  return Math.min(1, (side ?? longest) / longest);
}

/** Averages are made now, and the photos that they had to leave out are listed. */
export async function sourcesOf(ingredients: readonly Ingredient[], zoom: number, context: JobContext) {
  const sources: LazyPhoto[] = [];
  const skipped: Skipped[] = [];
  for (const ingredient of ingredients) {
    if (!('members' in ingredient)) {
      sources.push(lazyFile(ingredient, zoom, context));
      continue;
    }
    const { members, name } = ingredient;
    const key = members.every(({ keys }) => keys)
      ? `${members.map(({ keys }) => keys?.plan).join()} mean ${zoom}`
      : undefined;
    const once = members.map((member) => lazyFile({ ...member, keys: undefined }, zoom, context));
    const mean = await remembered(key, () => combine(once, { kind: 'average', onProgress: context.progress }));
    sources.push(held(mean.photo, name));
    skipped.push(...mean.skipped);
  }
  return { sources, skipped };
}
