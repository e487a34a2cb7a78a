import { fstatSync, writeFileSync } from 'node:fs';
import { jsonText } from '../../core/model/data-table.ts';
import { counted } from '../../core/model/wording.ts';
import { fileError } from '../../workers/channel/node-files.ts';

/** Names come from users' files; control characters in them must not steer the terminal. */
const printable = (text: string) => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');

/** Progress, warnings and errors go to standard error, so that standard output holds the result alone. */
export function say(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) say(`warning: ${warning}`);
}

/** How refusals that name no file name these. */
export const filesText = (files: readonly (string | undefined)[]): string => {
  const named = [...new Set(files)].filter((file) => file !== undefined);
  return named.length > 3 ? `${named[0]} and ${counted(named.length - 1, 'more file')}` : named.join(', ');
};

export function fail({ message }: Error, status = 1): void {
  say(`error: ${message}`);
  process.exitCode = status;
}

function outputFailed(error: NodeJS.ErrnoException): void {
  // A reader such as `head` may close the pipe once it has seen enough.
  if (error.code !== 'EPIPE') fail(fileError(error, 'standard output') as Error);
}

/** A lost result is a failure. Lost progress is none, and must not cost the work. */
export function watchStreams(): void {
  process.stdout.on('error', outputFailed);
  process.stderr.on('error', () => {});
}

function print(text: string): void {
  try {
    // Node's own stream does not notice when a filling disk takes only a part of the text.
    if (fstatSync(1).isFile()) writeFileSync(1, text);
    else process.stdout.write(text);
  } catch (error) {
    outputFailed(error as Error);
  }
}

/** Prints the JSON report under `--json`, and otherwise the lines meant for a reader. */
export function printReport(json: boolean | undefined, report: object, lines: readonly string[] = []): void {
  print((json ? [jsonText(report)] : lines.map(printable)).map((line) => `${line}\n`).join(''));
}
