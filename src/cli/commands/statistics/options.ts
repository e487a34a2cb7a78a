import { InvalidArgumentError, type Command } from 'commander';
import { DataError } from '../../../core/model/data-error.ts';
import { parseFormula } from '../../../core/stats/formula.ts';
import { numberOption } from '../../command.ts';
import { withInputOptions, type InputOptions } from '../../input-options.ts';

/** The flags that every statistics command takes, or that most do. */
export interface SampleFlags extends InputOptions {
  readonly table?: string;
  readonly factor?: string[];
  readonly aligned?: boolean;
  readonly sizes?: string;
  readonly average?: string;
  readonly sizeCorrected?: boolean;
  readonly output?: string;
  readonly json?: boolean;
}

export const countOption = (min = 1) => numberOption({ min, max: 2 ** 31 - 1, whole: true });
export const repeated = (value: string, earlier: string[] = []) => [...earlier, value];

export function modelOption(text: string): string {
  try {
    parseFormula(text);
    return text;
  } catch (error) {
    if (error instanceof DataError) throw new InvalidArgumentError(`T${error.message.slice(1)}`);
    throw error;
  }
}

export function studyCommand(program: Command, name: string, description: string, output: string): Command {
  return withInputOptions(program.command(name).description(description))
    .argument('<files...>', 'landmark files, or a folder of them')
    .option('--table <csv>', "the specimens' attributes, matched by name")
    .option('-o, --output <file>', `write ${output}`)
    .option('--json', 'print a JSON report');
}

export function alignedCommand(...declaration: Parameters<typeof studyCommand>): Command {
  return studyCommand(...declaration)
    .option('--factor <column>', 'take a column of numbers as groups (repeatable)', repeated)
    .option('--aligned', 'take the coordinates as they are, without aligning them')
    .option('--sizes <csv>', 'with --aligned: a table with the column centroidSize');
}

export function sampleCommand(...declaration: Parameters<typeof studyCommand>): Command {
  return alignedCommand(...declaration)
    .option('--average <column>', 'first average the replicates of each individual')
    .option('--size-corrected', 'first take out the regression on log centroid size');
}

export const withSeed = (command: Command) =>
  command.option('--seed <n>', 'of the random numbers (default: 1)', countOption(0));

export const withPermutations = (command: Command) =>
  withSeed(
    command.option(
      '--permutations <n>',
      'besides the observed order (default: 999)',
      numberOption({ min: 0, max: 1e7, whole: true }),
    ),
  );

export const WITHIN = ['--within <column>', 'for repeated measures: the column that names the individual'] as const;
