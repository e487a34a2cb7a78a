import { basename, dirname, join } from 'node:path';
import type { HybridOptions } from '../../../core/features/photos/combine/hybrid.ts';
import type { Recipe } from '../../../core/features/photos/combine/recipe.ts';
import { regionOfFeatures } from '../../../core/features/photos/combine/region.ts';
import { landmarkFilesOf, photoFormatNamed } from '../../../core/features/photos/prepare/photo-files.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { counted } from '../../../core/model/wording.ts';
import { thisThread } from '../../../workers/channel/node-pool.ts';
import * as jobs from '../../../workers/jobs/photos.ts';
import { UsageError } from '../../command.ts';
import { saveFile } from '../../io/output.ts';
import { printReport, warn } from '../../io/terminal.ts';
import type { CombineOptions } from './options.ts';
import { isPhoto, loadSet, type LoadedSet } from './photo-set.ts';

/** Checks the options, then reads the photos. With `whole`, none of them may be left out. */
async function start(paths: readonly string[], options: CombineOptions, whole: boolean) {
  const { output, background, edge, method, feature } = options;
  const format = photoFormatNamed(output);
  if (!format) throw new UsageError(`${output}: pictures are written as .png, .jpg, .webp or .tif.`);
  if (edge === 'seamless' && background !== 'averaged' && background !== 'first')
    throw new UsageError(
      '--edge seamless needs a picture to blend into: add --background averaged or --background first.',
    );
  const set = await loadSet(paths, options);
  if (set.skipped.length > 0 && (whole || set.photos.length === 0)) throw new DataError(set.skipped[0].message);
  await set.protect([output]);
  warn(set.skipped.map(({ message }) => `${message} It is left out.`));
  if (background === 'transparent' && format === 'jpeg') warn(['JPEG has no transparency: the background is white.']);

  /** With `frames`, a strip, which has no landmarks. */
  async function make(recipe: Recipe, frames?: number): Promise<void> {
    const input = {
      ingredients: set.photos,
      recipe: { ...recipe, background, edge, method, region: regionOfFeatures(set.template, feature) },
    };
    const made = frames ? undefined : await jobs.combine(input, thisThread);
    const photo = made?.photo ?? (await jobs.strip({ ...input, frames: frames ?? 0 }, thisThread));
    const damaged = made?.skipped ?? [];
    warn(damaged.map(({ message }) => `${message} It is left out.`));
    const { files: beside, warnings } =
      made && set.landmarkFormat
        ? landmarkFilesOf([{ ...made.photo, file: basename(output) }], set.template, set.landmarkFormat)
        : { files: [], warnings: [] };
    warn(warnings);
    await set.protect(beside.map(({ name }) => join(dirname(output), name)));
    await saveFile(output, await jobs.encode({ photo, format: format ?? 'png', quality: options.quality }));
    for (const { name, chunks } of beside) await saveFile(join(dirname(output), name), chunks);
    const names = set.photos.map(({ plan }) => plan.name).filter((name) => !damaged.some((each) => each.name === name));
    const { width, height } = photo;
    printReport(options.json, { width, height, names, skipped: [...set.skipped, ...damaged] }, [
      `Wrote ${output}, ${width} × ${height} pixels, from ${counted(names.length, 'photo')}.`,
    ]);
  }
  return { set, make };
}

interface MorphOptions extends CombineOptions {
  readonly amount: number;
  readonly shape?: number;
  readonly colour?: number;
  readonly frames?: number;
  readonly align?: boolean;
}

export async function morph(paths: readonly string[], options: MorphOptions): Promise<void> {
  const { set, make } = await start(paths, options, true);
  if (set.photos.length < 2) throw new UsageError('morph needs two photos or more.');
  const { amount, shape = amount, colour = amount, align, frames } = options;
  await make({ kind: 'morph', amounts: { shape, colour }, align }, frames);
}

function weightsOfKept({ entries }: LoadedSet, weights?: readonly number[]): number[] | undefined {
  if (weights && weights.length !== entries.length)
    throw new UsageError(
      `--weights gives ${counted(weights.length, 'weight')} for ${counted(entries.length, 'photo')}.`,
    );
  return weights?.filter((_, at) => isPhoto(entries[at]));
}

export async function average(
  paths: readonly string[],
  options: CombineOptions & { weights?: number[]; align: boolean },
): Promise<void> {
  const { set, make } = await start(paths, options, false);
  await make({ kind: 'average', weights: weightsOfKept(set, options.weights), align: options.align });
}

export async function hybrid(
  paths: readonly string[],
  options: CombineOptions & HybridOptions & { sizes?: boolean },
): Promise<void> {
  const { set, make } = await start(paths, options, true);
  if (set.photos.length !== 2) throw new UsageError('hybrid takes two photos, not folders.');
  const { emphasis, matchShape, grey, sizes } = options;
  await make({ kind: 'hybrid', emphasis, matchShape, grey }, sizes ? 1 : undefined);
}
