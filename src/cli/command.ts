import { InvalidArgumentError, type Command } from 'commander';
import { isLandmarkList, isPairList } from '../core/model/landmark-list.ts';
import { checkOutput } from './io/output-files.ts';

/** Declares one command. Its action imports the heavy code, so that no command pays for the others' start-up. */
export type AddCommand = (program: Command) => void;

/** Flags that do not go together, or a value that can never be right: exit status 2. */
export class UsageError extends Error {}

/** Marks an option whose value is a path to write. `--output` is one without the mark. */
export const outputOption = (path: string): string => path;

/** Runs before every command, so that no work is done for an output that cannot be written. */
export function checkOutputs(command: Command): void {
  const flagsByTarget = new Map<string, string>();
  for (const option of command.options) {
    const path: unknown = command.getOptionValue(option.attributeName());
    if (typeof path !== 'string' || (option.long !== '--output' && option.parseArg !== outputOption)) continue;
    const target = checkOutput(path, option.flags.endsWith('<folder>'));
    const other = flagsByTarget.get(target);
    if (other) throw new UsageError(`two outputs have the same name: ${other} and ${option.long} both write ${path}.`);
    flagsByTarget.set(target, `${option.long}`);
  }
}

/** Parses an option that takes a number. */
export function numberOption({ min = -Infinity, max = Infinity, whole = false } = {}): (text: string) => number {
  const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : '';
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isFinite(value) && value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`It takes a ${whole ? 'whole ' : ''}number${range}.`);
  };
}

/** Parses `1,0.5,…`. */
export function numbersOption(range?: Parameters<typeof numberOption>[0]): (text: string) => number[] {
  return (text) => text.split(',').map(numberOption(range));
}

/** Checks the form of a LIST. `parseLandmarkList` reads it once the number of landmarks is known. */
export function listOption(text: string): string {
  if (text.trim() === '' || !isLandmarkList(text)) throw new InvalidArgumentError('It takes a list such as 1:5,20,21.');
  return text;
}

/** A LIST that may be given several times. */
export const listsOption = (text: string, earlier: string[] = []) => [...earlier, listOption(text)];

/** Checks the form of PAIRS. `parsePairList` reads them once the number of landmarks is known. */
export function pairsOption(text: string): string {
  if (text.trim() === '' || !isPairList(text)) throw new InvalidArgumentError('It takes pairs such as 5-9,6-10.');
  return text;
}

export const workersOption = numberOption({ min: 1, max: 256, whole: true });

/** For the commands that write landmarks. */
export const ORIGINS_OPTION = [
  '--origins <csv>',
  'also write where each point came from, and whether it was reviewed',
  outputOption,
] as const;
