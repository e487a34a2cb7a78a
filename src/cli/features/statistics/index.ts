import type { Command } from 'commander';
import { ANALYSES } from '../../../core/features/statistics/analyses/index.ts';
import type { Analysis } from '../../../core/features/statistics/analysis.ts';
import { COUNT } from '../../../core/params/param.ts';
import { numberOption, outputOption, type AddCommand } from '../../command.ts';
import { withInputOptions } from '../../io/input-options.ts';
import { repeated, withParams } from '../../param-flags.ts';
import { withAlignmentFlags } from '../align/alignment-flags.ts';

function studyCommand(program: Command, name: string, description: string): Command {
  return withInputOptions(program.command(name).description(description))
    .argument('<files...>', 'landmark files, a folder of them, or a project')
    .option('--table <csv>', "the specimens' attributes, matched by name")
    .option('--factor <column>', 'take a column of numbers as groups (repeatable)', repeated)
    .option('--json', 'print a JSON report');
}

/** The flags that make a sample of the files. They come last in `--help`, after a command's own. */
function withMaterialFlags(command: Command, needs: Analysis['needs']): Command {
  command.optionsGroup('Preparing the shapes:');
  if (needs === 'aligned')
    command
      .option('--aligned', 'take the coordinates as they are, without aligning them')
      .option('--sizes <csv>', 'with --aligned: a table with the column centroidSize');
  return withAlignmentFlags(command).option(
    '--meshes <dir>',
    'with --as-saved: the scans, if the project must be slid again and lacks them',
  );
}

const analysisCommand =
  (analysis: Analysis): AddCommand =>
  (program) => {
    const { id, label, question, params, writes, shapes = {}, shelf, needs } = analysis;
    const command = studyCommand(program, id, `${label}. ${question}`);
    withParams(command.option('-o, --output <file>', `write ${writes} as CSV`), params);
    for (const [key, { help }] of Object.entries(shapes))
      command.option(`--${key} <file>`, `write ${help[0].toLowerCase()}${help.slice(1)}`, outputOption);
    if (shelf)
      command.option(
        '--saved <n>',
        `with --as-saved: which of the project's analyses of this kind`,
        numberOption(COUNT),
      );
    withMaterialFlags(command, needs).action(async (files, flags) =>
      (await import('./analyse.ts')).analyse(analysis, files, flags),
    );
  };

const average: AddCommand = (program) =>
  withMaterialFlags(
    studyCommand(program, 'average-replicates', "average each individual's replicates")
      .requiredOption('--individual <column>', 'the column that names the individual')
      .requiredOption('-o, --output <file>', 'write the averaged landmarks')
      .option('--table-out <csv>', "write the individuals' attributes", outputOption),
    'aligned',
  ).action(async (files, flags) => (await import('./analyse.ts')).average(files, flags));

const report: AddCommand = (program) =>
  withMaterialFlags(
    studyCommand(
      program,
      'report',
      "write the app's report: methods, tables, figures and command lines. A project is taken as saved.",
    )
      .requiredOption('-o, --output <file>', 'the HTML page')
      .option('--no-data', 'leave the landmarks and attributes out of the page')
      .option('--sweep', 'include Through time (default: if the project has set it up)')
      .option('--no-sweep', 'leave Through time out'),
    'digitised',
  ).action(async (files, flags) => (await import('./report.ts')).report(files, flags));

export const commands: AddCommand[] = [...ANALYSES.map(analysisCommand), average, report];
