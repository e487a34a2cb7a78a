import type { DataTable } from './data-table.ts';
import type { Figure } from './figure.ts';

/** One analysis as a reader meets it, on screen and in the report. */
export interface Findings {
  readonly title: string;
  /** Its sentences of the report's methods paragraph, in the past tense. */
  readonly methods: string;
  readonly options: readonly (readonly [name: string, value: string])[];
  /** Command lines that give the same numbers: see `commandLine`. */
  readonly commands: readonly string[];
  readonly warnings: readonly string[];
  readonly tables: readonly DataTable[];
  readonly figures: readonly Figure[];
}

/** The files that the report's command lines pass from one to the next. */
export const ALIGNED_FILE = 'aligned.csv';
export const SIZES_FILE = 'sizes.csv';
export const TABLE_FILE = 'attributes.csv';

/** Words as a POSIX shell must be given them. */
export function shellWords(words: readonly (string | number)[]): string {
  return words
    .map((word) => (/^[\w.,:/=+@%-]+$/.test(`${word}`) ? word : `'${`${word}`.replaceAll("'", `'\\''`)}'`))
    .join(' ');
}

/** A statistics command on the report's aligned set. Name `TABLE_FILE` among the options where it needs the table. */
export function commandLine(command: string, options: readonly (string | number)[] = []): string {
  return shellWords(['morphoscope', command, ALIGNED_FILE, '--aligned', '--sizes', SIZES_FILE, ...options]);
}
