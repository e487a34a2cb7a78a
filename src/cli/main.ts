#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { DataError } from '../core/model/data-error.ts';
import { WorkerDied } from '../workers/channel/job-worker.ts';
import { checkOutputs, UsageError } from './command.ts';
import { commands as shape } from './features/align/index.ts';
import { commands as files } from './features/files/index.ts';
import { commands as photos } from './features/photos/index.ts';
import { commands as serve } from './features/serve/index.ts';
import { commands as sliding } from './features/slide/index.ts';
import { fail, watchStreams } from './io/terminal.ts';

const program = new Command('morphoscope').description(description).version(version).exitOverride();
for (const addCommand of [...serve, ...files, ...shape, ...sliding, ...photos]) addCommand(program);
// Declaring the analyses loads their mathematics, which the other commands need not wait for.
if (!['-V', '--version', ...program.commands.map((command) => command.name())].includes(process.argv[2]))
  for (const addCommand of (await import('./features/statistics/index.ts')).commands) addCommand(program);

program.hook('preAction', (_, command) => checkOutputs(command));
watchStreams();

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode ||= error.exitCode === 0 ? 0 : 2;
  else if (error instanceof UsageError) fail(error, 2);
  else if (error instanceof DataError || error instanceof WorkerDied) fail(error);
  else throw error;
}
