// Writes fixtures/released from a built checkout of a release: node scripts/pin-release.mjs CHECKOUT [PART…]
import assert from 'node:assert';
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { BAD_DATA, BAD_USAGE, SERVING, SUCCESSES } from '../released/command-lines.mjs';
import { fixture, lost, rounded } from '../released/holds.mjs';
import { consumerResults } from '../released/run-consumer.mjs';
import { commandNames, declarationOf, outcomeOf, servingOf } from '../released/run-program.mjs';
import { pinStored } from './pin-stored.mjs';

/** These promise the same result, whatever their value. */
const WITHOUT_EFFECT = ['--workers', '--mesh-memory'];

/** One line for each entry of each part, so that a change shows where it is. */
function write(name, parts, replacer) {
  const text = (value) => JSON.stringify(value, replacer);
  const spread = (value, depth) =>
    depth === 0 || typeof value !== 'object' || Array.isArray(value)
      ? text(value)
      : `{\n${Object.entries(value)
          .map(([key, item]) => `${text(key)}: ${spread(item, depth - 1)}`)
          .join(',\n')}\n}`;
  writeFileSync(fixture(name), `${spread(parts, 2)}\n`);
}

async function tableOf(keys, work) {
  const table = Object.fromEntries(keys.map((key) => [key]));
  const queue = keys.values();
  const worker = async () => {
    for (const key of queue) table[key] = await work(key);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
  return table;
}

/** The flags of a command that no line of it would miss. */
async function idleFlags(checkout, command, flags, outcomes) {
  const idle = [];
  for (const [flag, { short = flag, takesValue }] of Object.entries(flags)) {
    let matters = flag === '--help' || WITHOUT_EFFECT.includes(flag);
    const words = new RegExp(` ${short}${takesValue ? ' \\S+' : ''}(?= |$)`, 'g');
    for (const line of [...SUCCESSES, ...BAD_DATA].filter(
      (line) => line.startsWith(`${command} `) && line.match(words),
    ))
      matters ||= lost(outcomes[line], (await outcomeOf(checkout, line.replace(words, ''))).outcome).length > 0;
    if (!matters) idle.push(flag);
  }
  return idle;
}

async function pinCommandLine(checkout) {
  const commands = await commandNames(checkout);
  const declarations = await tableOf(['', ...commands], (command) => declarationOf(checkout, command));
  const outcomes = await tableOf([...SUCCESSES, ...BAD_DATA, ...BAD_USAGE], async (line) => {
    const { outcome, stderr } = await outcomeOf(checkout, line);
    const status = [SUCCESSES, BAD_DATA, BAD_USAGE].findIndex((lines) => lines.includes(line));
    if (outcome.status === status) return outcome;
    console.error(`${line}\n  ended with ${outcome.status}: ${stderr}`);
  });
  assert(Object.values(outcomes).every(Boolean));
  const serving = await tableOf(SERVING, (line) => servingOf(checkout, line));
  write('command-line.json', { declarations, outcomes, serving }, rounded);
  await tableOf(
    commands.filter((command) => command !== 'serve'),
    async (command) => {
      const idle = await idleFlags(checkout, command, declarations[command].flags, outcomes);
      if (idle.length > 0) console.log(`${command}: nothing changes without ${idle.join(', ')}`);
    },
  );
}

const parts = {
  stored: (checkout) => pinStored(checkout, write),
  library: async (checkout) => write('library.json', { results: await consumerResults(checkout) }, rounded),
  'command-line': pinCommandLine,
};
const [checkout, ...asked] = process.argv.slice(2);
assert(checkout, 'Name a built checkout of the release.');
for (const part of asked.length > 0 ? asked : Object.keys(parts)) await parts[part](resolve(checkout));
