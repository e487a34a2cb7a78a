import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { morphoscope, scratchFolder } from '../../../../testing/command-line.ts';
import { fixtures } from '../../../../testing/format-fixtures.ts';

function folderWith(files) {
  const path = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(path(name), text);
  return path;
}

test('a format of one specimen a file gets a folder or a zip, whose names stay inside, and either opens as a study', () => {
  const path = folderWith({ 'a.dta': fixtures['study.dta'].replace('007', '../../up') });
  expect(morphoscope('convert', path('a.dta'), '-o', path('out.fcsv')).status).toBe(0);
  expect(readdirSync(path('out')).sort()).toEqual(['Möwe 2.fcsv', '_._.._up.fcsv']);
  expect(morphoscope('convert', path('a.dta'), '-o', path('out.fcsv'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not empty'),
  });
  morphoscope('convert', path('a.dta'), '--as', 'pp', '-o', path('out.zip'));
  for (const written of ['out', 'out.zip'])
    expect(morphoscope('info', path(written), '--json').report()).toMatchObject({
      specimens: 2,
      landmarks: 3,
      missing: 1,
    });
});

test('a conversion that fails leaves the old output as it was, and nothing beside it', () => {
  const path = folderWith({
    'a.dta': fixtures['study.dta'].slice(0, -9),
    'b.tps': fixtures['study.tps'],
    'out.csv': 'old',
  });
  mkdirSync(path('taken.csv'));
  const run = (from, to) => morphoscope('convert', path(from), '-o', path(to)).status;
  expect([
    run('a.dta', 'out.csv'),
    run('b.tps', 'out.fcsv'),
    run('b.tps', 'taken.csv'),
    run('b.tps', 'out.doc'),
  ]).toEqual([1, 1, 1, 2]);
  expect([readdirSync(path()).sort(), readFileSync(path('out.csv'), 'utf8')]).toEqual([
    ['a.dta', 'b.tps', 'out.csv', 'taken.csv'],
    'old',
  ]);
});

test('a file without a use is skipped in a folder, and refused when it is named', () => {
  const path = folderWith({ 'a.dta': fixtures['study.dta'], 'notes.md': '# Notes' });
  expect(morphoscope('info', path())).toMatchObject({ status: 0, stderr: 'warning: Skipped 1 file: "notes.md".\n' });
  expect(morphoscope('info', path('a.dta'), path('notes.md'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--format'),
  });
});

test('curve ends that repeat a point are merged on request', () => {
  const path = folderWith({ 'a.pts': fixtures['editor.pts'] });
  morphoscope('convert', path('a.pts'), '--merge-repeats', '-o', path('b.pts'));
  expect(morphoscope('info', path('b.pts')).stdout).toMatch(/4 landmarks[^]*Curves: 1/);
});
