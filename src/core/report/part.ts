import type { Material } from '../features/align/material.ts';
import { alignmentParams, PLAIN_ALIGNMENT, usesPairs } from '../features/align/params.ts';
import type { Account, AnalysisRequest } from '../features/statistics/analysis.ts';
import type { Configuration } from '../model/configuration.ts';
import type { DataTable } from '../model/data-table.ts';
import { formatPairList } from '../model/landmark-list.ts';
import { slotsNamed } from '../model/template.ts';
import { namesOf } from '../model/wording.ts';
import type { Shapes } from '../params/param.ts';
import { shellWords, statementsOf, type Statement } from '../params/statement.ts';
import { chartFigure } from '../plots/chart.ts';
import type { Figure } from '../plots/figure.ts';

export interface ReportPicture {
  readonly caption: string;
  /** A `data:` address. */
  readonly url: string;
}

/** One step or analysis as a reader meets it, on screen and in the report. */
export interface Findings {
  readonly title: string;
  /** Its sentences of the methods paragraph, in the past tense. */
  readonly methods: string;
  readonly warnings?: readonly string[];
  readonly tables?: readonly DataTable[];
  readonly figures?: readonly Figure[];
}

export interface ReportPart extends Findings {
  readonly options: readonly Pick<Statement, 'label' | 'text'>[];
  /** Command lines that give the same numbers. */
  readonly commands?: readonly string[];
  /** Landmark files that they read. */
  readonly inputs?: readonly {
    readonly name: string;
    readonly shapes: readonly Configuration[];
    readonly holds: string;
  }[];
  readonly pictures?: readonly ReportPicture[];
}

export const LANDMARKS_FILE = 'landmarks.csv';
export const TABLE_FILE = 'attributes.csv';

/** Rows of a part's options, without those that have no text. */
export const rowsOfOptions = (rows: Record<string, string | false | undefined>): ReportPart['options'] =>
  Object.entries(rows).flatMap(([label, text]) => (text ? { label, text } : []));

/** `outdated` are the warnings of `outdatedColumns` for the columns that it read. */
export function findingsOf(
  request: AnalysisRequest,
  { methods, warnings = [], tables, charts = [] }: Account,
  outdated: readonly string[],
): Findings {
  return {
    title: request.analysis.title(request.options),
    methods,
    warnings: [...outdated, ...warnings],
    tables,
    figures: charts.map(chartFigure),
  };
}

/** The flags that align `LANDMARKS_FILE` as the material was aligned. Its specimens are complete already. */
export function alignmentFlags(
  { settings, landmarks, kept, template }: Material,
  { tangent = false, pairs = false } = {},
): string[] {
  const { missing, orientation, orientBy } = settings;
  const stays = new Set(kept);
  const values = {
    ...settings,
    tangent,
    leaveOut: landmarks.filter((_, at) => !stays.has(at)),
    missing: missing === 'estimate' ? missing : undefined,
  };
  const numbers = slotsNamed(landmarks, orientBy).map((at) => at + 1);
  const orient = orientation === 'landmarks' ? numbers.join() : orientation;
  return [
    ...statementsOf(alignmentParams, values, landmarks).flatMap(({ flags }) => flags),
    ...(pairs || usesPairs(settings) ? ['--pairs', formatPairList(template.pairs)] : []),
    ...(orient === PLAIN_ALIGNMENT.orientation ? [] : ['--orient', orient]),
  ];
}

/** An analysis's options, and the command that repeats it. `stem` names the files that it writes and reads. */
export function repeating(
  { analysis, options }: AnalysisRequest,
  material: Material,
  stem: string,
): Pick<ReportPart, 'options' | 'commands' | 'inputs'> {
  const { columns } = material.sample.table;
  const analysed = new Set(namesOf(material.inputs));
  const inputs = Object.entries(analysis.params).flatMap(([key, each]) => {
    if (each.type !== 'shapes' || !options[key]) return [];
    const { file, dims, specimens } = options[key] as Shapes;
    const shapes = specimens
      .filter(({ name }) => each.of === 'further specimens' || analysed.has(name))
      .map(({ name, coordinates }) => ({ name, dims, coordinates: Float64Array.from(coordinates) }));
    return { key, name: `${stem}-${key}.csv`, shapes, holds: `the landmarks of ${file}` };
  });
  const renamed = Object.fromEntries(inputs.map(({ key, name }) => [key, { file: name }]));
  const words = [
    ...['morphoscope', analysis.id, LANDMARKS_FILE],
    ...alignmentFlags(material, { pairs: analysis.usesPairs?.(options) }),
    ...(columns.length > 0 ? ['--table', TABLE_FILE] : []),
    ...columns.flatMap(({ name, factor }) => (factor ? ['--factor', name] : [])),
    ...statementsOf(analysis.params, { ...options, ...renamed }, material.landmarks).flatMap(({ flags }) => flags),
    ...['-o', `${stem}.csv`],
  ];
  return { options: statementsOf(analysis.params, options, material.landmarks), commands: [shellWords(words)], inputs };
}
