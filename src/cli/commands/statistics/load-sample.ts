import { DataError } from '../../../core/model/data-error.ts';
import { includedSpecimens, type Study } from '../../../core/model/study.ts';
import { joinTables, type Table } from '../../../core/model/table.ts';
import { counted, listedNames } from '../../../core/model/wording.ts';
import { superimpose } from '../../../core/shape/superimposition.ts';
import { complete, covariateOf } from '../../../core/stats/attributes.ts';
import { sampleOf, type Sample } from '../../../core/stats/sample.ts';
import { UsageError } from '../../command.ts';
import { loadStudy, loadTable } from '../../input.ts';
import { warn } from '../../terminal.ts';
import type { SampleFlags } from './options.ts';

/** Runs `work`, and names the files in any refusal that does not name one. */
export function blaming<T>(files: readonly (string | undefined)[], work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DataError) || error.place.file) throw error;
    const named = [...new Set(files)].filter((file) => file !== undefined);
    throw new DataError(error.reason, {
      file: named.length > 3 ? `${named[0]} and ${counted(named.length - 1, 'more file')}` : named.join(', '),
    });
  }
}

function withFactors(table: Table, factors: readonly string[] = []): Table {
  const unknown = factors.filter((name) => !table.columns.some((column) => column.name === name));
  if (unknown.length > 0) throw new DataError(`there is no column ${listedNames(unknown)} to take as groups.`);
  return {
    ...table,
    columns: table.columns.map((column) => (factors.includes(column.name) ? { ...column, factor: true } : column)),
  };
}

async function sizesIn(path: string, sample: Sample): Promise<Float64Array> {
  const listed = { ...sample, table: await loadTable(path, sample.names) };
  return blaming([path], () => {
    const { values } = complete(listed, covariateOf(listed, 'centroidSize'));
    const wrong = sample.names.filter((_, at) => values[at] <= 0);
    if (wrong.length > 0) throw new DataError(`a centroid size must be above 0, unlike that of ${listedNames(wrong)}.`);
    return values;
  });
}

export interface Loaded {
  readonly study: Study;
  /** The shapes as they are in the files. */
  readonly digitised: Sample;
  /** The same, aligned and in the tangent space unless `--aligned` was given. */
  sample(): Sample;
  /** Runs an analysis so that its refusals name the files. */
  run<T>(work: () => T): T;
}

export async function loadSample(files: readonly string[], flags: SampleFlags): Promise<Loaded> {
  if (flags.sizes !== undefined && !flags.aligned)
    throw new UsageError('--sizes goes with --aligned: otherwise the sizes are measured.');
  const study = await loadStudy(files, flags);
  const specimens = includedSpecimens(study);
  const added =
    flags.table === undefined
      ? undefined
      : await loadTable(
          flags.table,
          specimens.map(({ name }) => name),
        );
  const table = blaming([flags.table ?? files[0]], () =>
    withFactors(added ? joinTables(study.table, added) : study.table, flags.factor),
  );
  const read = blaming(files, () => sampleOf({ aligned: specimens }, table));
  const digitised = flags.sizes === undefined ? read : { ...read, sizes: await sizesIn(flags.sizes, read) };
  let aligned = flags.aligned ? digitised : undefined;
  function align(): Sample {
    const set = superimpose(specimens, { tangent: true });
    warn(set.warnings);
    return sampleOf(set, table);
  }
  return {
    study,
    digitised,
    sample: () => (aligned ??= blaming(files, align)),
    run: (work) => blaming([...files, flags.table], work),
  };
}
