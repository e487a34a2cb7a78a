import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { morphoscope, scratchFolder } from '../../testing/command-line.ts';
import * as library from './index.ts';

const manual = readFileSync('docs/library.md', 'utf8');

test('the library exports just what its manual lists', () => {
  const rows = manual.split('\n').filter((line) => line.startsWith('| ['));
  const listed = rows.flatMap((row) => Array.from(row.matchAll(/`(\w+)`/g), ([, name]) => name));
  expect(Object.keys(library).sort()).toEqual(listed.sort());
});

test('the manual’s example runs on the built library, and agrees with the command line', () => {
  const path = scratchFolder();
  execFileSync(process.execPath, [
    'testing/make-study.mjs',
    path(),
    '--specimens',
    '5',
    '--surface',
    '0',
    '--triangles',
    '0',
  ]);
  const example = /```js\n([^]*?)```/
    .exec(manual)[1]
    .replace("'morphoscope'", `'${pathToFileURL('dist/node/index.js')}'`);
  const printed = execFileSync(process.execPath, ['--input-type=module'], {
    input: example,
    cwd: path(),
    encoding: 'utf8',
  });
  const { proportion } = morphoscope('pca', path('study.dta'), '--json').report();
  expect(Number(/0\.\d+/.exec(printed)[0])).toBeCloseTo(proportion[0], 9);
});
