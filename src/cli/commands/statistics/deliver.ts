import type { Configuration } from '../../../core/model/configuration.ts';
import type { Study } from '../../../core/model/study.ts';
import { emptyTable } from '../../../core/model/table.ts';
import type { Anova } from '../../../core/stats/anova.ts';
import type { ResultCell, ResultTable } from '../../../core/stats/tables/result-table.ts';
import { saveCsv, saveStudy } from '../../output.ts';
import { printReport, warn } from '../../terminal.ts';
import type { SampleFlags } from './options.ts';

const MOST_ROWS = 50;

function cellText(cell: ResultCell): string {
  if (typeof cell !== 'number') return cell ?? '';
  if (Number.isNaN(cell)) return '';
  return Number.isInteger(cell)
    ? `${cell}`
    : Math.abs(cell) < 1e-4
      ? cell.toExponential(3)
      : `${Number(cell.toPrecision(5))}`;
}

function tableLines({ title, columns, rows, note }: ResultTable): string[] {
  const cells = [columns, ...rows.slice(0, MOST_ROWS).map((row) => row.map(cellText))];
  const layout = columns.map((_, at) => ({
    width: Math.max(...cells.map((row) => row[at].length)),
    isNumeric: rows.some((row) => typeof row[at] === 'number'),
  }));
  const line = (row: readonly string[]) =>
    layout
      .map(({ width, isNumeric }, at) => (isNumeric ? row[at].padStart(width) : row[at].padEnd(width)))
      .join('  ')
      .trimEnd();
  const more = rows.length > MOST_ROWS ? [`… and ${rows.length - MOST_ROWS} more rows, which --json gives.`] : [];
  return [title, ...cells.map(line), ...more, ...(note ? [note] : [])];
}

export function anovaReport({ terms, residual, total }: Anova) {
  return {
    terms: terms.map(({ name, df, ss, ms, rSquared, f, z, p, permuted }) => ({
      name,
      df,
      ss,
      ms,
      rSquared,
      f,
      z,
      p,
      permuted,
    })),
    residual,
    total,
  };
}

interface Outcome {
  /** For `--json`. */
  readonly report: object;
  /** For a reader. */
  readonly shown: readonly ResultTable[];
  /** For `-o`. */
  readonly saved: Pick<ResultTable, 'columns' | 'rows'>;
  readonly warnings?: readonly string[];
}

export async function deliver(flags: SampleFlags, { report, shown, saved, warnings = [] }: Outcome): Promise<void> {
  warn(warnings);
  if (flags.output !== undefined)
    await saveCsv(flags.output, [saved.columns, ...saved.rows.map((row) => row.map((cell) => cell ?? undefined))]);
  printReport(
    flags.json,
    report,
    shown.flatMap((table, at) => [...(at > 0 ? [''] : []), ...tableLines(table)]),
  );
}

/** Writes computed shapes with the study's landmark names, and without its unit and axes, which they no longer have. */
export function saveShapes(path: string, { dims, template }: Study, shapes: readonly Configuration[]): Promise<void> {
  const specimens = shapes.map(({ name = '', coordinates }) => ({ name, dims, coordinates }));
  return saveStudy(path, { dims, template, specimens, table: emptyTable, space: {} });
}
