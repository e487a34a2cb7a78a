import { InvalidArgumentError, type Command } from 'commander';
import type { Dimensions } from '../../core/model/configuration.ts';
import { numberOption } from '../command.ts';

/** The flags that settle an ambiguous file. */
export interface InputOptions {
  readonly format?: string;
  readonly dims?: Dimensions;
  readonly landmarks?: number;
}

/** The flags of a command that reads landmarks and writes a result. */
export interface ResultFlags extends InputOptions {
  readonly output: string;
  readonly origins?: string;
  readonly json?: boolean;
}

function dimsOption(text: string): number {
  if (text !== '2' && text !== '3') throw new InvalidArgumentError('It takes 2 or 3.');
  return Number(text);
}

/** Adds `--format`, `--dims` and `--landmarks` to a command that reads landmarks. */
export function withInputOptions(command: Command): Command {
  return command
    .option('--format <id>', 'the format of the landmark files, such as tps, if it cannot be told')
    .option('--dims <2|3>', 'the dimension of the points, if a file does not say', dimsOption)
    .option(
      '--landmarks <n>',
      'landmarks in each specimen, where several are stacked in bare rows',
      numberOption({ min: 1, whole: true }),
    );
}
