import { materialAsGiven, studyOfShapes, type Material } from '../../../core/features/align/material.ts';
import { averagedSample } from '../../../core/features/statistics/analyses/repeatability.ts';
import { columnsRead, lackingIn, runAnalysis, type Analysis } from '../../../core/features/statistics/analysis.ts';
import { tableRows } from '../../../core/formats/csv-writer.ts';
import { attributeRows } from '../../../core/formats/tables/attributes.ts';
import { DataError, inFile } from '../../../core/model/data-error.ts';
import { numericColumns, type Cell, type DataTable } from '../../../core/model/data-table.ts';
import type { Study } from '../../../core/model/study.ts';
import { joinTables, type Table } from '../../../core/model/table.ts';
import { counted, listed, listedNames, namesOf } from '../../../core/model/wording.ts';
import { unfilled, type Param, type Shapes } from '../../../core/params/param.ts';
import { outdatedColumns } from '../../../core/project/basis.ts';
import type { StudySetup } from '../../../core/project/preparation.ts';
import { complete, covariateOf } from '../../../core/stats/samples/attributes.ts';
import type { Sample } from '../../../core/stats/samples/sample.ts';
import { UsageError } from '../../command.ts';
import { loadStudy, loadTable } from '../../io/input.ts';
import { landmarkFormatFor, saveCsv, saveStudy } from '../../io/output.ts';
import { filesText, printReport, say, warn } from '../../io/terminal.ts';
import { differingLabels, settledValues, typedValues } from '../../param-flags.ts';
import { requireAlignmentUsage, typedAlignment, type AlignmentFlags } from '../align/alignment-flags.ts';
import { openStudy, preparationOf, prepareStudy, warnOfSaved, type Opened } from '../align/prepare.ts';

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
  const columns = table.columns.map((column) => (factors.includes(column.name) ? { ...column, factor: true } : column));
  return { ...table, columns };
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
  const names = namesOf(study.specimens);
  const joined = flags.table === undefined ? study.table : joinTables(study.table, await loadTable(flags.table, names));
  const table = inFile(flags.table ?? files[0], () => withFactors(joined, flags.factor));
  return { ...opened, study: { ...study, table } };
}

/** Aligned and in the tangent space, unless `--aligned` was given. */
async function loadMaterial(opened: Opened, preparation: StudySetup, flags: MaterialFlags): Promise<Material> {
  if (!flags.aligned) {
    const { set, material } = await prepareStudy(opened, preparation, flags);
    warn(set.warnings);
    return material;
  }
  const material = inFile(filesText(opened.files), () => materialAsGiven(preparation.study));
  const { sizes: path } = flags;
  if (path === undefined) return material;
  const sizes = await inFile(path, () => sizesIn(path, material.sample));
  return { ...material, sample: { ...material.sample, sizes } };
}

const MOST_ROWS = 50;

function terminalCell(cell: Cell): string {
  if (typeof cell !== 'number') return cell ?? '';
  if (Number.isNaN(cell)) return '';
  if (Number.isInteger(cell)) return `${cell}`;
  return Math.abs(cell) < 1e-4 ? cell.toExponential(3) : `${Number(cell.toPrecision(5))}`;
}

/** A table for a terminal, with its numbers to the right. */
function tableLines(table: DataTable): string[] {
  const { title, columns, rows, note } = table;
  const cells = [columns, ...rows.slice(0, MOST_ROWS).map((row) => row.map(terminalCell))];
  const widths = columns.map((_, at) => Math.max(...cells.map((row) => row[at].length)));
  const numeric = numericColumns(table);
  const line = (row: readonly string[]) =>
    widths
      .map((width, at) => (numeric[at] ? row[at].padStart(width) : row[at].padEnd(width)))
      .join('  ')
      .trimEnd();
  const more = rows.length > MOST_ROWS ? [`… and ${rows.length - MOST_ROWS} more rows, which --json gives.`] : [];
  return [title, ...cells.map(line), ...more, ...(note ? [note] : [])];
}

interface AnalysisFlags extends MaterialFlags {
  readonly output?: string;
  readonly saved?: number;
}

/** The options that a project holds for the analysis: its only set of them, or the one that `--saved` picks. */
async function optionsInProject(analysis: Analysis, { saved, files }: Opened, flags: AnalysisFlags) {
  if (flags.saved !== undefined && !flags.asSaved) throw new UsageError('--saved goes with --as-saved.');
  if (!saved) return undefined;
  const { savedOptions } = await import('../../../core/project/saved-options.ts');
  const all = savedOptions(saved.project, analysis);
  const numbered = all.map((options, at) => `${at + 1} is "${analysis.title(options)}"`);
  const titles = listed(numbered, Infinity);
  if (flags.saved !== undefined && flags.saved > all.length)
    throw new DataError(
      `it holds ${counted(all.length, 'analysis', 'analyses')} of this kind${titles && `: ${titles}`}.`,
      { file: files[0] },
    );
  if (flags.saved !== undefined || all.length < 2) return all.at((flags.saved ?? 1) - 1);
  if (flags.asSaved)
    warn([
      `The project holds several analyses of this kind, so the options of none are taken. Choose with --saved: ${titles}.`,
    ]);
  return undefined;
}

async function shapesIn(
  path: string,
  of: Param & { type: 'shapes' },
  study: Study,
  flags: AnalysisFlags,
): Promise<Shapes> {
  // Other landmarks of the same specimens need not have the same dimension or number.
  const { dims, specimens } = await loadStudy(path, of.of === 'further specimens' ? flags : { format: flags.format });
  const own = new Set(namesOf(study.specimens));
  const strangers = of.of === 'the same specimens' ? namesOf(specimens).filter((name) => !own.has(name)) : [];
  if (strangers.length > 0 && !flags.asSaved) {
    const lacking = [...own].filter((name) => !specimens.some((each) => each.name === name));
    const faults = [
      ...(lacking.length > 0 ? [`the second block lacks ${listedNames(lacking)}`] : []),
      `the first block lacks ${listedNames(strangers)}`,
    ];
    throw new DataError(`the blocks must hold the same specimens, by name, but ${faults.join(', and ')}.`, {
      file: path,
    });
  }
  return {
    file: path,
    dims,
    specimens: specimens.map(({ name, coordinates }) => ({ name, coordinates: Array.from(coordinates) })),
  };
}

/** The command of every analysis. */
export async function analyse(analysis: Analysis, files: string[], flags: AnalysisFlags): Promise<void> {
  const { params } = analysis;
  const typed = typedValues(params, flags);
  const empty = flags.asSaved ? undefined : unfilled(params, typed);
  if (empty) throw new UsageError(`required option '${empty.flag}' not specified`);
  if (!flags.asSaved) settledValues(params, {}, typed);
  const written = Object.entries(analysis.shapes ?? {}).flatMap(([key, shapes]) =>
    typeof flags[key] === 'string' ? { path: flags[key], shapes } : [],
  );
  for (const { path } of written) landmarkFormatFor(path);

  const opened = await openWithTable(files, flags);
  const saved = await optionsInProject(analysis, opened, flags);
  const options: Record<string, unknown> = inFile(filesText(files), () =>
    settledValues(params, (flags.asSaved && saved) || {}, typed, opened.study.template),
  );
  if (saved && flags.asSaved) say(`As saved: ${analysis.title(options)}.`);
  // A test that is typed out is the user's own, but a bare `pca` is taken for what the app shows.
  else if (saved && !analysis.shelf) warnOfSaved(opened, differingLabels(params, saved, options, typed));
  const request = { analysis, options };
  const preparation = await preparationOf(opened, flags, typedAlignment(flags), {
    pairs: analysis.usesPairs?.(options),
  });
  const [, lacking] = lackingIn(request, { template: preparation.study.template, asGiven: flags.aligned }) ?? [];
  if (lacking) throw new UsageError(lacking);
  for (const [key, each] of Object.entries(params)) {
    const path = options[key];
    if (each.type === 'shapes' && typeof path === 'string')
      options[key] = await shapesIn(path, each, opened.study, flags);
  }

  const material = await loadMaterial(opened, preparation, flags);
  const result = inFile(filesText([...files, flags.table]), () => runAnalysis(request, material));
  const account = analysis.account(result, options, material);
  if (opened.saved) warn(outdatedColumns(opened.saved.project, columnsRead(request, material.sample.table)));
  warn(account.warnings ?? []);
  for (const { path, shapes } of written) await saveStudy(path, studyOfShapes(material, shapes.of(result, material)));
  if (flags.output !== undefined) await saveCsv(flags.output, tableRows(account.saved));
  const shown = flags.json ? [] : account.tables.filter(({ long }) => !long);
  const lines = shown.flatMap((table, at) => [...(at > 0 ? [''] : []), ...tableLines(table)]);
  printReport(flags.json, analysis.json(result, options), lines);
}

interface AverageFlags extends MaterialFlags {
  readonly individual: string;
  readonly output: string;
  readonly tableOut?: string;
}

export async function average(files: string[], flags: AverageFlags): Promise<void> {
  landmarkFormatFor(flags.output);
  const opened = await openWithTable(files, flags);
  const material = await loadMaterial(opened, await preparationOf(opened, flags, typedAlignment(flags)), flags);
  const { names, shapes, sizes, table } = inFile(filesText([...files, flags.table]), () =>
    averagedSample(material, flags.individual),
  );
  await saveStudy(flags.output, studyOfShapes(material, shapes));
  if (flags.tableOut !== undefined) await saveCsv(flags.tableOut, attributeRows(table, names));
  printReport(flags.json, { names, centroidSize: sizes }, [
    `Averaged ${counted(material.inputs.length, 'specimen')} into ${counted(names.length, 'individual')}.`,
  ]);
}
