import { materialAsGiven, type Material } from '../../../core/features/align/material.ts';
import { DataError, inFile } from '../../../core/model/data-error.ts';
import { joinTables, type Table } from '../../../core/model/table.ts';
import { listedNames } from '../../../core/model/wording.ts';
import type { StudySetup } from '../../../core/project/preparation.ts';
import { complete, covariateOf } from '../../../core/stats/samples/attributes.ts';
import type { Sample } from '../../../core/stats/samples/sample.ts';
import { UsageError } from '../../command.ts';
import { loadTable } from '../../io/input.ts';
import { warn } from '../../io/terminal.ts';
import { requireAlignmentUsage, typedAlignment, type AlignmentFlags } from '../align/alignment-flags.ts';
import { filesText, openStudy, prepareStudy, type Opened } from '../align/prepare.ts';

export interface MaterialFlags extends AlignmentFlags {
  readonly table?: string;
  readonly factor?: string[];
  readonly aligned?: boolean;
  readonly sizes?: string;
  readonly json?: boolean;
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
  const { values } = complete(listed, covariateOf(listed, 'centroidSize'));
  const wrong = sample.names.filter((_, at) => values[at] <= 0);
  if (wrong.length > 0) throw new DataError(`a centroid size must be above 0, unlike that of ${listedNames(wrong)}.`);
  return values;
}

/** The study with the attributes of `--table` and `--factor`. */
export async function openWithTable(files: readonly string[], flags: MaterialFlags): Promise<Opened> {
  if (flags.sizes !== undefined && !flags.aligned)
    throw new UsageError('--sizes goes with --aligned: otherwise the sizes are measured.');
  if (flags.meshes !== undefined && !flags.asSaved) throw new UsageError('--meshes goes with --as-saved.');
  if (flags.aligned && (flags.asSaved || Object.keys(typedAlignment(flags)).length > 0))
    throw new UsageError(
      '--aligned takes the coordinates as they are, so it goes with neither --as-saved nor the flags of an alignment.',
    );
  requireAlignmentUsage(files, flags);
  const { study, ...opened } = await openStudy(files, flags);
  const names = study.specimens.map(({ name }) => name);
  const joined = flags.table === undefined ? study.table : joinTables(study.table, await loadTable(flags.table, names));
  return {
    ...opened,
    study: { ...study, table: inFile(flags.table ?? files[0], () => withFactors(joined, flags.factor)) },
  };
}

/** Aligned and in the tangent space, unless `--aligned` was given. */
export async function loadMaterial(opened: Opened, preparation: StudySetup, flags: MaterialFlags): Promise<Material> {
  if (!flags.aligned) {
    const { set, material } = await prepareStudy(opened, preparation, flags);
    warn(set.warnings);
    return material;
  }
  const material = inFile(filesText(opened.files), () => materialAsGiven(preparation.study));
  const { sizes } = flags;
  return sizes === undefined
    ? material
    : {
        ...material,
        sample: { ...material.sample, sizes: await inFile(sizes, () => sizesIn(sizes, material.sample)) },
      };
}
