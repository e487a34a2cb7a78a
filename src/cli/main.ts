#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { DataError } from '../core/model/data-error.ts';
import { WorkerDied } from '../workers/job-worker.ts';
import { UsageError } from './command.ts';
import { commands as files } from './commands/files/index.ts';
import { commands as photos } from './commands/photos/index.ts';
import { commands as serve } from './commands/serve/index.ts';
import { commands as shape } from './commands/shape/index.ts';
import { commands as sliding } from './commands/sliding/index.ts';
import { commands as statistics } from './commands/statistics/index.ts';
import { say } from './terminal.ts';

const program = new Command('morphoscope').description(description).version(version).exitOverride();
for (const addCommand of [...serve, ...files, ...shape, ...sliding, ...statistics, ...photos]) addCommand(program);

// A reader such as `head` may close the pipe once it has seen enough.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof DataError || error instanceof UsageError || error instanceof WorkerDied) {
    say(`error: ${error.message}`);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  } else throw error;
}
