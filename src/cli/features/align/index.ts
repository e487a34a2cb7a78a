import type { Command } from 'commander';
import {
  listOption,
  listsOption,
  numberOption,
  numbersOption,
  ORIGINS_OPTION,
  outputOption,
  pairsOption,
  type AddCommand,
} from '../../command.ts';
import { withInputOptions } from '../../io/input-options.ts';
import { AS_SAVED, withAlignmentFlags } from './alignment-flags.ts';

function studyCommand(program: Command, name: string, description: string): Command {
  return program.command(name).description(description).argument('<files...>', 'landmark files, or a folder');
}

const withReport = (command: Command) => withInputOptions(command.option('--json', 'print a JSON report'));

const align: AddCommand = (program) => {
  const command = studyCommand(program, 'align', 'superimpose specimens by generalised Procrustes analysis');
  withAlignmentFlags(command, { tangent: true })
    .requiredOption('-o, --output <file>', 'the aligned landmarks')
    .option('--mean <file>', 'also write the mean shape', outputOption)
    .option('--asymmetric <file>', 'also write the asymmetric component', outputOption)
    .option('--sizes <csv>', 'also write centroid sizes, distances and asymmetry', outputOption)
    .option(...ORIGINS_OPTION)
    .option('--meshes <dir>', "the specimens' meshes, for --aligned-meshes")
    .option('--aligned-meshes <zip>', 'also write the aligned meshes', outputOption);
  withReport(command).action(async (files, options) => (await import('./align.ts')).align(files, options));
};

const fit: AddCommand = (program) => {
  const command = program
    .command('fit')
    .description('fit each specimen onto a target by least squares')
    .argument('<file>', 'the landmarks to move')
    .requiredOption('--to <target>', 'one specimen, or one of the same name for each')
    .requiredOption('-o, --output <file>', 'what was moved')
    .option('--no-scale', 'keep size')
    .option('--reflect', 'mirror where that fits better')
    .option('--weights <numbers>', 'one for each landmark, as 1,0.5,…', numbersOption({ min: 0 }))
    .option('--weighted-centre', 'centre on the weighted mean')
    .option('--apply <file>', 'a mesh or more points to move in its place')
    .option('--json', 'print the 4×4 matrices as JSON');
  withInputOptions(command).action(async (file, options) => (await import('./fit.ts')).fitFile(file, options));
};

const estimate: AddCommand = (program) =>
  withReport(
    studyCommand(program, 'estimate', 'fill in missing landmarks')
      .requiredOption('-o, --output <file>', 'the completed landmarks')
      .option(...ORIGINS_OPTION)
      .option(...AS_SAVED)
      .option('--nearest <n>', 'warp the n nearest specimens, not the mean', numberOption({ min: 1, whole: true }))
      .option('--pairs <pairs>', 'left-right pairs: mirror the other side first', pairsOption)
      .option('--template <file>', 'a template, in place of --pairs'),
  ).action(async (files, options) => (await import('./align.ts')).estimate(files, options));

const articulate: AddCommand = (program) =>
  withReport(
    program
      .command('articulate')
      .description('join two structures at one angle in every specimen')
      .argument('<first>', 'the landmarks of the first structure')
      .argument('<second>', 'those of the second, under the same specimen names')
      .requiredOption('-o, --output <file>', 'the joined landmarks')
      .requiredOption('--first <list>', 'three landmarks of the first, or four for a hinge', listOption)
      .requiredOption('--second <list>', 'as many of the second', listOption)
      .requiredOption('--angle <degrees>', 'how far the first turns about +z', numberOption()),
  ).action(async (first, second, options) => (await import('./fit.ts')).articulate(first, second, options));

const check: AddCommand = (program) =>
  withReport(
    studyCommand(program, 'check', 'rank specimens by distance to the mean, and name likely digitising mistakes')
      .option('-o, --output <csv>', 'the ranking and the findings')
      .option('--curve <list>', 'a curve, to see it run backward (repeated)', listsOption)
      .option('--template <file>', 'a template, in place of --curve')
      .option('--repaired <file>', 'write the landmarks with every suggested repair made', outputOption),
  ).action(async (files, options) => (await import('./check.ts')).check(files, options));

export const commands: AddCommand[] = [align, fit, estimate, articulate, check];
