import { Option, type Command } from 'commander';
import { outputParams } from '../../../core/features/photos/params.ts';
import type { Params } from '../../../core/params/param.ts';
import { numbersOption, workersOption, type AddCommand } from '../../command.ts';
import { withParams } from '../../param-flags.ts';
import { COMMAND_PARAMS } from './params.ts';

const BESIDE =
  "\nA photo's landmarks come from the file of the same name beside it, or from a TPS file there that names it.";

function withPhotoOptions(command: Command, params: Params): Command {
  const written = new Option(
    '--landmark-format <id>',
    'of the landmark files written beside the pictures (default: as read)',
  );
  return withParams(command, params)
    .option('--template <file>', 'names, left-right pairs, features and lines of the landmarks')
    .addOption(written.choices(['tem', 'tps', 'ibug', 'ljson', 'none']))
    .option('--json', 'print a JSON report')
    .addHelpText('after', BESIDE);
}

function combining(program: Command, name: keyof typeof COMMAND_PARAMS, photos: string, description: string): Command {
  const command = program
    .command(`${name} ${photos}`)
    .description(description)
    .requiredOption('-o, --output <file>', 'the picture to write: .png, .jpg, .webp or .tif')
    .action(async () => (await import('./combine.ts'))[name](command.args, command.opts()));
  return withPhotoOptions(command, COMMAND_PARAMS[name]);
}

const prepare: AddCommand = (program) => {
  const command = program
    .command('prepare <photos...>')
    .description('apply steps saved from the app to photos, or folders of them, and to their landmarks')
    .requiredOption('--steps <file>', 'the steps')
    .requiredOption('-o, --output <folder>', 'where the pictures and their landmark files go')
    .option('--table <csv>', 'attributes, for labels')
    .option('--workers <n>', 'photos worked on at once (default: one a core)', workersOption)
    .action(async (photos, options) => (await import('./prepare.ts')).prepare(photos, options));
  withPhotoOptions(command, outputParams);
};

const combine: AddCommand = (program) => {
  combining(program, 'morph', '<photos...>', 'morph from one photo to another, or through several');
  const average = combining(
    program,
    'average',
    '<photos...>',
    'average photos, or folders of them, in shape and colour',
  );
  average.option('--weights <1,0.5,…>', 'one for each photo', numbersOption({ min: 0 }));
  const hybrid = combining(
    program,
    'hybrid',
    '<near> <far>',
    'make a picture of one photo from near and another from afar',
  );
  hybrid.option('--sizes', 'write it at several sizes side by side');
};

export const commands: AddCommand[] = [prepare, combine];
