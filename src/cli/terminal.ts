/** Names come from users' files; control characters in them must not steer the terminal. */
const printable = (text: string) => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');

/** Progress, warnings and errors go to standard error, so that standard output holds the result alone. */
export function say(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) say(`warning: ${warning}`);
}

/** Prints the JSON report under `--json`, and otherwise the lines meant for a reader. */
export function printReport(json: boolean | undefined, report: object, lines: readonly string[] = []): void {
  const plain = (_: string, value: unknown) => (ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value);
  for (const line of json ? [JSON.stringify(report, plain)] : lines.map(printable)) process.stdout.write(`${line}\n`);
}
