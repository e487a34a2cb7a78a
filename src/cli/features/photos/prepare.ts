import { mkdir } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { outputParams } from '../../../core/features/photos/params.ts';
import { landmarkFilesOf, photoFileNames } from '../../../core/features/photos/prepare/photo-files.ts';
import { prepared } from '../../../core/features/photos/prepare/steps.ts';
import { parseSteps } from '../../../core/features/photos/prepare/steps-file.ts';
import { attributesOf } from '../../../core/features/photos/prepare/study-photos.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { emptyTable } from '../../../core/model/table.ts';
import { counted } from '../../../core/model/wording.ts';
import { fileError } from '../../../workers/channel/node-files.ts';
import { nodePool } from '../../../workers/channel/node-pool.ts';
import { preparedFiles } from '../../../workers/features/photos/prepared-files.ts';
import { inputText, loadTable } from '../../io/input.ts';
import { saveFile } from '../../io/output.ts';
import { printReport, warn } from '../../io/terminal.ts';
import { loadSet, settingsIn, warnOfSkipped, type PhotoOptions } from './photo-set.ts';

interface PrepareOptions extends PhotoOptions {
  readonly steps: string;
  readonly table?: string;
  readonly workers?: number;
}

export async function prepare(paths: readonly string[], options: PrepareOptions): Promise<void> {
  const { output } = options;
  const { format, quality } = settingsIn(outputParams, options);
  const { steps, template: saved } = parseSteps(await inputText(options.steps), options.steps);
  const set = await loadSet(paths, options, { needsLandmarks: false, saved });
  const inputs = new Map(set.photos.map((photo) => [photo.plan.name, photo.file]));
  const attributes = attributesOf(options.table ? await loadTable(options.table, [...inputs.keys()]) : emptyTable);
  const plans = set.photos.map(({ plan }) => ({ ...plan, attributes: attributes(plan.name) }));
  const {
    photos,
    template,
    skipped: unplanned,
  } = prepared({ photos: plans, template: set.template, skipped: set.skipped }, steps, options.steps);
  if (photos.length === 0) throw new DataError(unplanned[0].message);

  const { landmarkFormat } = set;
  const named = photoFileNames(photos, format).map((file, at) => ({ ...photos[at], file }));
  const besides = landmarkFormat ? landmarkFilesOf(named, template, landmarkFormat).files : [];
  await set.protect(
    [...named.map(({ file }) => file), ...besides.map(({ name }) => name)].map((name) => join(output, name)),
  );
  await mkdir(output, { recursive: true }).catch((error) => Promise.reject(fileError(error, output)));

  const pool = nodePool(Math.min(photos.length, options.workers ?? availableParallelism()));
  try {
    const sources = photos.flatMap((plan) => [inputs.get(plan.name) ?? []].flat().map((file) => ({ file, plan })));
    const { files, outcome } = preparedFiles(pool, sources, template, { format, quality, landmarkFormat });
    for await (const { name, content } of files) await saveFile(join(output, name), content);
    const skipped = [...unplanned, ...outcome.skipped];
    if (outcome.written.length === 0) throw new DataError(outcome.skipped[0].message);
    warnOfSkipped(skipped);
    warn(outcome.warnings);
    const written = outcome.written.map(({ name, file, width, height }) => ({ name, file, width, height }));
    printReport(options.json, { photos: written, skipped }, [
      `Wrote ${counted(written.length, 'photo')} into ${output}.`,
    ]);
  } finally {
    pool.close();
  }
}
