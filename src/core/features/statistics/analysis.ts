import type { Configuration, OnProgress } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { DataTable } from '../../model/data-table.ts';
import type { Table } from '../../model/table.ts';
import type { Template } from '../../model/template.ts';
import { amongLandmarks } from '../../model/wording.ts';
import { unfilled, valuesOf, type Params, type Values } from '../../params/param.ts';
import type { Chart } from '../../plots/chart.ts';
import type { TermShapes } from '../../stats/models/design.ts';
import { attributesIn } from '../../stats/models/formula.ts';
import type { Sample } from '../../stats/samples/sample.ts';
import type { Material } from '../align/material.ts';

/** Shapes of the aligned set's space, to look at or to record. With a range they are its two ends. */
export interface Effect {
  readonly name: string;
  readonly shapes: readonly Configuration[];
  readonly range?: TermShapes['range'];
}

/** A result as a reader meets it: on screen, in a terminal and in the report. */
export interface Account {
  /** Its sentences of the report's methods paragraph, in the past tense. */
  readonly methods: string;
  readonly warnings?: readonly string[];
  readonly tables: readonly DataTable[];
  /** What `-o` writes. */
  readonly saved: Pick<DataTable, 'columns' | 'rows'>;
  readonly charts?: readonly Chart[];
  readonly effects?: readonly Effect[];
}

/** Shapes of a result that can be written: by a button in the app, and by the flag of their key on the command line. */
export interface ShapeExport<Result> {
  /** Completes "Export …". */
  readonly label: string;
  readonly help: string;
  of(result: Result, material: Material): readonly Configuration[];
}

/** One method. Listing it in `analyses/index.ts` gives it a command, a form, a part of the report and a library name. */
export interface Analysis<Of extends Params = Params, Result = unknown> {
  /** The name of its command, and its kind in a project. */
  readonly id: string;
  readonly label: string;
  readonly question: string;
  /** Where the app offers it. Those without a shelf have a workspace of their own. */
  readonly shelf?: 'tests' | 'classify';
  /** One that needs the digitised shapes superimposes them in its own way, and so cannot take aligned ones. */
  readonly needs: 'aligned' | 'digitised';
  readonly params: Of;
  /** Completes "write …" for `-o`. */
  readonly writes: string;
  readonly shapes?: Readonly<Record<string, ShapeExport<Result>>>;
  /** A first guess at its options. */
  suggest?(sample: Sample): Partial<Values<Of>>;
  title(options: Partial<Values<Of>>): string;
  /** Whether it reads the template's left-right pairs. */
  usesPairs?(options: Values<Of>): boolean;
  /** What else must be chosen before it can run, as the app and as the command line say it. */
  lacking?(
    options: Values<Of>,
    of: { template: Template; asGiven?: boolean },
  ): readonly [ask: string, usage: string] | undefined;
  /** Runs in a worker, so its result must be plain data. */
  run(material: Material, options: Values<Of>, onProgress?: OnProgress): Result;
  /** The `--json` report. Its keys are a promise: list them one by one. */
  json(result: Result, options: Values<Of>): object;
  account(result: Result, options: Values<Of>, material: Material): Account;
  /** A column that the app offers to add to the table, with a cell for each analysed specimen or individual. */
  attribute?(result: Result, options: Values<Of>): { label: string; name: string; cells: ReadonlyMap<string, string> };
}

/** Infers an analysis's types from its declaration. */
export const defineAnalysis = <Of extends Params, Result>(analysis: Analysis<Of, Result>) => analysis;

/** An analysis with all its options. */
export interface AnalysisRequest<Result = unknown> {
  readonly analysis: Analysis<Params, Result>;
  readonly options: Values;
}

export function requestOf<Of extends Params, Result>(
  analysis: Analysis<Of, Result>,
  given: Partial<Values<Of>>,
): AnalysisRequest<Result> {
  return { analysis: analysis as unknown as Analysis<Params, Result>, options: valuesOf(analysis.params, given) };
}

/** What the user has still to choose, as the app and as the command line say it. */
export function lackingIn({ analysis, options }: AnalysisRequest, of: { template: Template; asGiven?: boolean }) {
  const empty = unfilled(analysis.params, options);
  return empty?.required
    ? ([empty.required, `required option '${empty.flag}' not specified`] as const)
    : analysis.lacking?.(options, of);
}

/** The one way that an analysis is run. Its messages give landmarks the study's numbers. */
export function runAnalysis<Result>(
  request: AnalysisRequest<Result>,
  material: Material,
  onProgress?: OnProgress,
): Result {
  const lacking = lackingIn(request, material);
  if (lacking) throw new DataError(lacking[0]);
  return amongLandmarks(material.kept, () => request.analysis.run(material, request.options, onProgress));
}

/** The columns of the table that options name. */
export function columnsRead({ analysis: { params }, options }: AnalysisRequest, { columns }: Table): string[] {
  const named = Object.entries(params).flatMap(([key, { type }]) => {
    const texts = ['column', 'columns', 'groups', 'covariate', 'formula'].includes(type)
      ? [options[key] ?? []].flat()
      : [];
    return texts.map(String).flatMap((text) => [text, ...(type === 'column' ? [] : attributesIn(text))]);
  });
  return columns.map(({ name }) => name).filter((name) => named.includes(name));
}
