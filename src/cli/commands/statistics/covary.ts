import { parseLandmarkList } from '../../../core/model/landmark-list.ts';
import type { CanonicalCorrelationOptions } from '../../../core/stats/covariation.ts';
import { covariationTables } from '../../../core/stats/tables/covariation-tables.ts';
import * as jobs from '../../../workers/jobs/statistics.ts';
import { thisThread } from '../../../workers/node-pool.ts';
import { UsageError } from '../../command.ts';
import { deliver } from './deliver.ts';
import { blaming, loadSample } from './load-sample.ts';
import type { SampleFlags } from './options.ts';

interface Flags extends SampleFlags, CanonicalCorrelationOptions {
  readonly method: 'pls' | 'cca';
  readonly first?: string;
  readonly second?: string;
  readonly with?: string;
  readonly attribute?: string[];
  readonly standardise: boolean;
  readonly alignWith?: boolean;
}

export async function covary(files: string[], flags: Flags): Promise<void> {
  if (!(flags.with ?? flags.second ?? flags.attribute))
    throw new UsageError('name the second block, with --with, --second or --attribute.');
  if (flags.second && !flags.first) throw new UsageError('--second needs --first.');
  if (flags.first && flags.aligned)
    throw new UsageError('--first superimposes its landmarks anew, so it does not go with --aligned.');
  const { study, digitised, sample } = await loadSample(files, flags);
  // The other file need not have the same dimension or number of landmarks.
  const other =
    flags.with === undefined
      ? undefined
      : await loadSample([flags.with], { format: flags.format, aligned: flags.aligned && !flags.alignWith });
  const result = blaming([...files, flags.with, flags.table], () => {
    const part = (list: string) => ({
      of: digitised,
      landmarks: parseLandmarkList(list, study.template.landmarks.length),
    });
    const first = flags.first ? part(flags.first) : sample();
    const second = other
      ? { ...other.sample(), table: digitised.table }
      : flags.second
        ? part(flags.second)
        : { attributes: flags.attribute ?? [], standardise: flags.standardise };
    return jobs.covary({ ...flags, first, second }, thisThread);
  });
  const { blocks, warnings, ...figures } = result;
  const tables = covariationTables(result, flags.method);
  await deliver(flags, {
    report: { ...figures, blocks: blocks.map(({ variables, weights, scores }) => ({ variables, weights, scores })) },
    shown: tables.slice(0, -1),
    saved: tables[tables.length - 1],
    warnings,
  });
}
