import type { AnovaOptions } from '../../../core/stats/anova.ts';
import type { DisparityOptions } from '../../../core/stats/disparity.ts';
import type { PairwiseOptions } from '../../../core/stats/pairwise.ts';
import type { AllometryOptions } from '../../../core/stats/regression.ts';
import {
  allometryTables,
  anovaTable,
  disparityTables,
  pairwiseTables,
} from '../../../core/stats/tables/model-tables.ts';
import * as jobs from '../../../workers/jobs/statistics.ts';
import { thisThread } from '../../../workers/node-pool.ts';
import { landmarkFormatFor } from '../../output.ts';
import { anovaReport, deliver, saveShapes } from './deliver.ts';
import { loadSample } from './load-sample.ts';
import type { SampleFlags } from './options.ts';

export async function anova(files: string[], flags: SampleFlags & AnovaOptions): Promise<void> {
  const { sample, run } = await loadSample(files, flags);
  const result = run(() => jobs.anova({ ...flags, sample: sample() }, thisThread));

  const table = anovaTable(result);
  await deliver(flags, { report: anovaReport(result), shown: [table], saved: table, warnings: result.warnings });
}

export async function pairwise(
  files: string[],
  flags: SampleFlags & PairwiseOptions & { means?: string },
): Promise<void> {
  if (flags.means !== undefined) landmarkFormatFor(flags.means);
  const { study, sample, run } = await loadSample(files, flags);
  const result = run(() => jobs.pairwise({ ...flags, sample: sample() }, thisThread));
  const { groups, warnings, ...test } = result;
  if (flags.means !== undefined)
    await saveShapes(
      flags.means,
      study,
      groups.map(({ mean }) => mean),
    );
  const shown = pairwiseTables(result);
  const report = { groups: groups.map(({ name, specimens }) => ({ name, specimens })), ...test };
  await deliver(flags, { report, shown, saved: shown[0], warnings });
}

export async function disparity(files: string[], flags: SampleFlags & DisparityOptions): Promise<void> {
  const { sample, run } = await loadSample(files, flags);
  const result = run(() => jobs.disparity({ ...flags, sample: sample() }, thisThread));
  const { groups, pairs, warnings } = result;
  const shown = disparityTables(result);
  await deliver(flags, { report: { groups, pairs }, shown, saved: shown[0], warnings });
}

export async function allometry(
  files: string[],
  flags: SampleFlags & AllometryOptions & { corrected?: string },
): Promise<void> {
  if (flags.corrected !== undefined) landmarkFormatFor(flags.corrected);
  const { study, sample, run } = await loadSample(files, flags);
  const result = run(() => jobs.allometry({ ...flags, sample: sample() }, thisThread));
  const { covariate, scores, slope, corrected, warnings } = result;
  if (flags.corrected !== undefined) await saveShapes(flags.corrected, study, corrected);
  const [test, saved] = allometryTables(result);
  const report = {
    ...anovaReport(result.anova),
    names: corrected.map(({ name }) => name),
    values: covariate.values,
    scores,
    slope,
  };
  await deliver(flags, { report, shown: [test], saved, warnings });
}
