import { existsSync } from 'node:fs';
import { numberOption, UsageError, type AddCommand } from '../../command.ts';

/** Autosaved work belongs to the origin, port included: changing this would hide every user's studies. */
const DEFAULT_PORT = 7351;

const addServe: AddCommand = (program) => {
  // Before the options are parsed, or a misspelt command would be reported as an unknown option of this one.
  program.hook('preSubcommand', (_, command) => {
    const [first = ''] = program.args;
    if (command.name() === 'serve' && first !== 'serve' && /^[a-z][a-z-]*$/.test(first) && !existsSync(first))
      throw new UsageError(`"${first}" is neither a command nor a file. See morphoscope --help.`);
  });
  program
    .command('serve', { isDefault: true })
    .description('open the app in a browser, with these files (the default command)')
    .argument('[files...]', 'landmark files, meshes, photos, folders or a project to open')
    .option('--port <n>', 'the port to listen on', numberOption({ min: 0, max: 65535, whole: true }), DEFAULT_PORT)
    .option('--no-open', 'print the address without starting a browser')
    .action(async (files: string[], options: { port: number; open: boolean }) => {
      await (await import('./serve.ts')).serve(files, options);
    });
};

export const commands: AddCommand[] = [addServe];
