import { expect, test } from 'vitest';
import { BAD_DATA, BAD_USAGE, SERVING, SUCCESSES } from './command-lines.mjs';
import { checkout, lost, pinned } from './holds.mjs';
import { declarationOf, outcomeOf, runNode, servingOf } from './run-program.mjs';

const { declarations, outcomes, serving } = pinned('command-line.json');

test('every released flag, short form and choice has a command line that succeeds with it', () => {
  const lines = [...SUCCESSES, ...SERVING].map((line) => `${line} `);
  const untried = Object.entries(declarations).flatMap(([command, { flags }]) =>
    Object.entries(flags)
      .filter(([flag]) => command !== '' && flag !== '--help')
      .flatMap(([flag, { short = flag, choices }]) =>
        choices ? Object.keys(choices).map((choice) => `${flag} ${choice}`) : short,
      )
      .filter((words) => !lines.some((line) => line.startsWith(`${command} `) && line.includes(` ${words} `)))
      .map((words) => `${command} ${words}`),
  );
  expect(untried).toEqual([]);
  expect(Object.keys(outcomes)).toEqual([...SUCCESSES, ...BAD_DATA, ...BAD_USAGE]);
});

test('--version prints a version, and the server keeps the port that autosaved work belongs to', async () => {
  const print = async (...args) => (await runNode(['dist/node/cli.js', ...args], checkout)).stdout;
  expect(await print('-V')).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(await print('serve', '-h')).toContain('(default: 7351)');
});

test.concurrent.for(Object.keys(declarations))('"morphoscope %s" takes what it took', async (command, { expect }) => {
  expect(lost(declarations[command], await declarationOf(checkout, command))).toEqual([]);
});

/**
 * The first release took the sign of an axis from how the shapes lay, which was a fault. The signs that it gave along
 * principal axes, as `align` leaves shapes, are pinned by the other lines.
 */
const signsCorrected = (line) => /^(pca|ordinate|pls|cca) .*--aligned /.test(line);
const unsigned = (outcome) => JSON.parse(JSON.stringify(outcome).replace(/(?<!e)-(?=\d)/g, ''));

test.concurrent.for(Object.keys(outcomes))('%s', async (line, { expect }) => {
  const { outcome, stderr } = await outcomeOf(checkout, line);
  const [released, now] = [outcomes[line], outcome].map((each) => (signsCorrected(line) ? unsigned(each) : each));
  expect(lost(released, now), stderr).toEqual([]);
  if (outcome.status === 0) return;
  expect(outcome.files).toEqual({});
  expect(stderr).toMatch(/^error: /m);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.concurrent.for(SERVING)('%s', async (line, { expect }) => {
  expect(lost(serving[line], await servingOf(checkout, line))).toEqual([]);
});
