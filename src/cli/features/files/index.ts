import { ORIGINS_OPTION, type AddCommand } from '../../command.ts';
import { withInputOptions } from '../../io/input-options.ts';

const info: AddCommand = (program) =>
  withInputOptions(program.command('info'))
    .description('say what landmark files, a folder or a mesh hold')
    .argument('<files...>', 'landmark files, folders or zips, or one mesh')
    .option('--json', 'print the report as JSON')
    .action(async (files, options) => (await import('./info.ts')).info(files, options));

const convert: AddCommand = (program) =>
  withInputOptions(program.command('convert'))
    .description('write landmarks or a mesh in another format')
    .argument('<files...>', 'landmark files, folders or zips, or one mesh')
    .requiredOption('-o, --output <file>', 'the file to write; its extension picks the format')
    .option('--as <id>', 'the format to write where the extension cannot tell, such as long-csv, ibug or r')
    .option('--merge-repeats', 'make one landmark of those that coincide, as the ends of curves often do')
    .option(...ORIGINS_OPTION)
    .option('--template <file>', 'a template file or a slider table to give the study')
    .action(async (files, options) => (await import('./convert.ts')).convert(files, options));

export const commands: AddCommand[] = [info, convert];
