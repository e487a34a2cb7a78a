import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../testing/command-line.ts';

const REFUSED = [
  ['core/shape/a.ts', 'store/engine/b.ts'],
  ['cli/io/a.ts', 'store/engine/b.ts'],
  ['core/model/a.ts', 'core/stats/b.ts'],
  ['core/stats/a.ts', 'core/features/align/b.ts'],
  ['core/features/align/a.ts', 'core/features/slide/b.ts'],
  ['core/features/new/a.ts', 'core/model/b.ts'],
  ['ui/features/align/a.ts', 'workers/channel/browser-pool.ts'],
  ['store/engine/a.ts', 'store/features/align/b.ts'],
];
const ALLOWED = [
  ['core/features/slide/a.ts', 'core/features/align/b.ts'],
  ['store/features/align/a.ts', 'workers/channel/browser-pool.ts'],
  ['ui/controls/a.ts', 'core/params/b.ts'],
];

test('the linter, as configured, refuses just the imports that cross a boundary', () => {
  const path = scratchFolder();
  const imports = [...REFUSED, ...ALLOWED];
  for (const [from, to] of imports) {
    mkdirSync(path(`src/${dirname(from)}`), { recursive: true });
    writeFileSync(path(`src/${from}`), `export * from './${relative(dirname(from), to).replaceAll('\\', '/')}';\n`);
  }
  copyFileSync('.oxlintrc.json', path('.oxlintrc.json'));
  symlinkSync(resolve('scripts'), path('scripts'), 'junction');
  const linter = [resolve('node_modules/oxlint/bin/oxlint'), '--format', 'unix', 'src'];
  const { stdout } = spawnSync(process.execPath, linter, { cwd: path(), encoding: 'utf8' });
  expect(imports.filter(([from]) => new RegExp(`src/${from}:.*boundaries`).test(stdout))).toEqual(REFUSED);
});
