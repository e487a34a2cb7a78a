import { attributeCell } from '../../../core/formats/csv-writer.ts';

import { parsePairList } from '../../../core/model/landmark-list.ts';
import { counted } from '../../../core/model/wording.ts';
import { atTheirSizes, averageReplicates } from '../../../core/stats/adjusted-sample.ts';
import type { AsymmetryOptions } from '../../../core/stats/asymmetry.ts';
import type { RepeatabilityOptions } from '../../../core/stats/repeatability.ts';
import { asymmetryTables, repeatabilityTables } from '../../../core/stats/tables/model-tables.ts';
import * as jobs from '../../../workers/jobs/statistics.ts';
import { thisThread } from '../../../workers/node-pool.ts';
import { UsageError } from '../../command.ts';
import { landmarkFormatFor, saveCsv } from '../../output.ts';
import { loadTemplate } from '../../template.ts';
import { printReport } from '../../terminal.ts';
import { anovaReport, deliver, saveShapes } from './deliver.ts';
import { loadSample } from './load-sample.ts';
import type { SampleFlags } from './options.ts';

export async function repeatability(files: string[], flags: SampleFlags & RepeatabilityOptions): Promise<void> {
  const { study, sample, run } = await loadSample(files, flags);
  const result = run(() => jobs.repeatability({ ...flags, sample: sample() }, thisThread));
  const { warnings, anova, ...figures } = result;
  const shown = repeatabilityTables(
    result,
    study.template.landmarks.map(({ name }) => name),
  ).slice(0, 3);
  await deliver(flags, {
    report: { ...figures, ...anovaReport(anova) },
    shown,
    saved: shown[1],
    warnings,
  });
}

export async function average(
  files: string[],
  flags: SampleFlags & { individual: string; tableOut?: string },
): Promise<void> {
  if (flags.output === undefined) throw new UsageError('say where the averages go, with -o.');
  landmarkFormatFor(flags.output);
  const { study, sample, run } = await loadSample(files, flags);
  const { names, shapes, sizes, table } = run(() => averageReplicates(sample(), flags.individual));
  await saveShapes(flags.output, study, flags.aligned ? shapes : atTheirSizes(shapes, sizes));
  if (flags.tableOut !== undefined)
    await saveCsv(flags.tableOut, [
      ['specimen', ...table.columns.map(({ name }) => name)],
      ...table.rows.map(({ specimen, cells }) => [specimen, ...cells.map(attributeCell)]),
    ]);
  printReport(flags.json, { names, centroidSize: sizes }, [
    `Averaged ${counted(sample().names.length, 'specimen')} into ${counted(names.length, 'individual')}.`,
  ]);
}

type AsymmetryFlags = SampleFlags & Omit<AsymmetryOptions, 'pairs'> & { pairs?: string; template?: string };

export async function asymmetry(files: string[], flags: AsymmetryFlags): Promise<void> {
  if (flags.side !== undefined && flags.individual === undefined) throw new UsageError('--side needs --individual.');
  const { study, digitised, run } = await loadSample(files, flags);
  const count = study.template.landmarks.length;
  const template = flags.template === undefined ? study.template : await loadTemplate(flags.template, count);
  const typed = flags.pairs;
  const pairs =
    flags.side !== undefined
      ? undefined
      : typed === undefined
        ? template.pairs
        : run(() => parsePairList(typed, count));
  if (pairs?.length === 0)
    throw new UsageError('give --pairs or a --template with pairs, or else --side and --individual.');
  const result = run(() => jobs.asymmetry({ ...flags, pairs, sample: digitised }, thisThread));
  const { terms, residual = null, total, individuals, warnings } = result;
  const [test, saved] = asymmetryTables(result);
  await deliver(flags, { report: { terms, residual, total, individuals }, shown: [test], saved, warnings });
}
