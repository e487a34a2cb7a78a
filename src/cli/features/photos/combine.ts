import { basename, dirname, join } from 'node:path';
import { regionOfFeatures, type Recipe } from '../../../core/features/photos/combine/recipe.ts';
import { outputParams, warpParams } from '../../../core/features/photos/params.ts';
import { landmarkFilesOf, photoFormatNamed } from '../../../core/features/photos/prepare/photo-files.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { counted } from '../../../core/model/wording.ts';
import { applies, type Values } from '../../../core/params/param.ts';
import { thisThread } from '../../../workers/channel/node-pool.ts';
import * as jobs from '../../../workers/jobs/photos.ts';
import { UsageError } from '../../command.ts';
import { saveFile } from '../../io/output.ts';
import { printReport, warn } from '../../io/terminal.ts';
import { COMMAND_PARAMS } from './params.ts';
import { isPhoto, loadSet, settingsIn, warnOfSkipped, type PhotoOptions } from './photo-set.ts';

type Settings = Partial<Values<typeof warpParams>> & { readonly quality: number };

/** Checks the options, then reads the photos. With `whole`, none of them may be left out. */
async function start(paths: readonly string[], options: PhotoOptions, settings: Settings, whole: boolean) {
  const { output } = options;
  const { background, edge, method, quality } = settings;
  const format = photoFormatNamed(output);
  if (!format) throw new UsageError(`${output}: pictures are written as .png, .jpg, .webp or .tif.`);
  if (options.edge === 'seamless' && background !== 'averaged' && background !== 'first')
    throw new UsageError(
      '--edge seamless needs a picture to blend into: add --background averaged or --background first.',
    );
  const set = await loadSet(paths, options);
  if (set.skipped.length > 0 && (whole || set.photos.length === 0)) throw new DataError(set.skipped[0].message);
  await set.protect([output]);
  warnOfSkipped(set.skipped);
  if (background === 'transparent' && format === 'jpeg') warn(['JPEG has no transparency: the background is white.']);
  if (options.quality && !applies(outputParams.quality, { format }))
    warn(['--quality goes with JPEG or WebP, and has no effect here.']);

  /** With `frames`, a strip, which has no landmarks. */
  const make = async (recipe: Recipe, frames = 0) => {
    const region = regionOfFeatures(set.template, settings.region);
    const input = { ingredients: set.photos, recipe: { ...recipe, background, edge, method, region } };
    const still = frames ? undefined : await jobs.combine(input, thisThread);
    const { photo, skipped: damaged } = still ?? (await jobs.strip({ ...input, frames }, thisThread));
    warnOfSkipped(damaged);
    const { files: beside, warnings } =
      still && set.landmarkFormat
        ? landmarkFilesOf([{ ...still.photo, file: basename(output) }], set.template, set.landmarkFormat)
        : { files: [], warnings: [] };
    warn(warnings);
    await set.protect(beside.map(({ name }) => join(dirname(output), name)));
    await saveFile(output, await jobs.encode({ photo, format, quality }));
    for (const { name, chunks } of beside) await saveFile(join(dirname(output), name), chunks);
    const names = set.photos.map(({ plan }) => plan.name).filter((name) => !damaged.some((each) => each.name === name));
    const { width, height } = photo;
    printReport(options.json, { width, height, names, skipped: [...set.skipped, ...damaged] }, [
      `Wrote ${output}, ${width} × ${height} pixels, from ${counted(names.length, 'photo')}.`,
    ]);
  };
  return { set, make };
}

export async function morph(paths: readonly string[], options: PhotoOptions): Promise<void> {
  const { amount, shape = amount, colour = amount, frames, ...settings } = settingsIn(COMMAND_PARAMS.morph, options);
  const { set, make } = await start(paths, options, settings, true);
  if (set.photos.length < 2) throw new UsageError('morph needs two photos or more.');
  await make({ kind: 'morph', amounts: { shape, colour }, align: settings.alignMorph }, frames);
}

export async function average(paths: readonly string[], options: PhotoOptions & { weights?: number[] }): Promise<void> {
  const settings = settingsIn(COMMAND_PARAMS.average, options);
  const { set, make } = await start(paths, options, settings, false);
  const { entries } = set;
  if (options.weights && options.weights.length !== entries.length)
    throw new UsageError(
      `--weights gives ${counted(options.weights.length, 'weight')} for ${counted(entries.length, 'photo')}.`,
    );
  const weights = options.weights?.filter((_, at) => isPhoto(entries[at]));
  await make({ kind: 'average', weights, align: settings.alignAverage });
}

export async function hybrid(paths: readonly string[], options: PhotoOptions): Promise<void> {
  const { emphasis, matchShape, grey, ...settings } = settingsIn(COMMAND_PARAMS.hybrid, options);
  const { set, make } = await start(paths, options, settings, true);
  if (set.photos.length !== 2) throw new UsageError('hybrid takes two photos, not folders.');
  await make({ kind: 'hybrid', emphasis, matchShape, grey }, options.sizes ? 1 : 0);
}
