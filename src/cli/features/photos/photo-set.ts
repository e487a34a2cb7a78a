import { realpath } from 'node:fs/promises';
import { withFaceFeatures } from '../../../core/features/photos/face/face-template.ts';
import { pictureFormats, usualLandmarkFormat } from '../../../core/features/photos/prepare/photo-files.ts';
import type { Skipped } from '../../../core/features/photos/prepare/plan.ts';
import { landmarkCount, placedLandmarks } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { blankSpecimen } from '../../../core/model/study.ts';
import { plainTemplate, type Template } from '../../../core/model/template.ts';
import { counted } from '../../../core/model/wording.ts';
import type { Params, Values } from '../../../core/params/param.ts';
import { loadTemplate } from '../../io/input.ts';
import { warn } from '../../io/terminal.ts';
import { settledValues, typedValues, type Flags } from '../../param-flags.ts';
import { loadPhotos, type PhotoInput } from './photo-input.ts';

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

export interface LoadedSet {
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
