import { studyOfShapes } from '../../../core/features/align/material.ts';
import { columnsRead, lackingIn, runAnalysis, type Analysis } from '../../../core/features/statistics/analysis.ts';
import { tableRows } from '../../../core/formats/csv-writer.ts';
import { DataError, inFile } from '../../../core/model/data-error.ts';
import { counted, listed, listedNames } from '../../../core/model/wording.ts';
import { unfilled, type Param, type Shapes, type Values } from '../../../core/params/param.ts';
import { UsageError } from '../../command.ts';
import { loadStudy } from '../../io/input.ts';
import { landmarkFormatFor, saveCsv, saveStudy } from '../../io/output.ts';
import { printReport, say, warn } from '../../io/terminal.ts';
import { differingLabels, settledValues, typedValues } from '../../param-flags.ts';
import { typedAlignment } from '../align/alignment-flags.ts';
import { filesText, preparationOf, warnOfSaved, type Opened } from '../align/prepare.ts';
import { loadMaterial, openWithTable, type MaterialFlags } from './load-material.ts';
import { tableLines } from './table-lines.ts';

interface AnalysisFlags extends MaterialFlags {
  readonly output?: string;
  readonly saved?: number;
}

/** The options that a project holds for the analysis: its only set of them, or the one that `--saved` picks. */
async function optionsInProject(
  analysis: Analysis,
  { saved, files }: Opened,
  flags: AnalysisFlags,
): Promise<Values | undefined> {
  if (flags.saved !== undefined && !flags.asSaved) throw new UsageError('--saved goes with --as-saved.');
  if (!saved) return undefined;
  const { savedOptions } = await import('../../../core/project/saved-options.ts');
  const all = savedOptions(saved.project, analysis);
  const titles = listed(
    all.map((options, at) => `${at + 1} is "${analysis.title(options)}"`),
    Infinity,
  );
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
  { study }: Opened,
  flags: AnalysisFlags,
): Promise<Shapes> {
  // Other landmarks of the same specimens need not have the same dimension or number.
  const { dims, specimens } = await loadStudy(path, of.of === 'further specimens' ? flags : { format: flags.format });
  const own = new Set(study.specimens.map(({ name }) => name));
  const strangers =
    of.of === 'the same specimens' ? specimens.map(({ name }) => name).filter((name) => !own.has(name)) : [];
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
    if (each.type === 'shapes' && typeof path === 'string') options[key] = await shapesIn(path, each, opened, flags);
  }

  const material = await loadMaterial(opened, preparation, flags);
  const result = inFile(filesText([...files, flags.table]), () => runAnalysis(request, material));
  const account = analysis.account(result, options, material);
  if (opened.saved) {
    const { outdatedColumns } = await import('../../../core/project/basis.ts');
    warn(outdatedColumns(opened.saved.project, columnsRead(request, material.sample.table)));
  }
  warn(account.warnings ?? []);
  for (const { path, shapes } of written) await saveStudy(path, studyOfShapes(material, shapes.of(result, material)));
  if (flags.output !== undefined) await saveCsv(flags.output, tableRows(account.saved));
  const shown = flags.json ? [] : account.tables.filter(({ long }) => !long);
  printReport(
    flags.json,
    analysis.json(result, options),
    shown.flatMap((table, at) => [...(at > 0 ? [''] : []), ...tableLines(table)]),
  );
}
