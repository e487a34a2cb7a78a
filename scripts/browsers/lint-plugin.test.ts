import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, copyFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const REFUSED = [
  'AbortSignal.any([])',
  'Promise.withResolvers()',
  'requestIdleCallback(close)',
  'window.requestIdleCallback(close)',
  'new ImageDecoder(options)',
  'blob.bytes()',
  'navigator.storage.estimate()',
];
const ALLOWED = ['AbortSignal.timeout(1)', 'blob.arrayBuffer()', 'navigator.storage.estimate?.()', 'z.union([])'];

test('the linter, as configured, refuses just what one of the oldest browsers lacks', () => {
  const folder = mkdtempSync(join(tmpdir(), 'morphoscope-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const lines = [...REFUSED, ...ALLOWED];
  mkdirSync(join(folder, 'src/store'), { recursive: true });
  writeFileSync(join(folder, 'src/store/new.ts'), lines.join(';\n'));
  copyFileSync('.oxlintrc.json', join(folder, '.oxlintrc.json'));
  symlinkSync(resolve('scripts'), join(folder, 'scripts'), 'junction');
  const linter = [resolve('node_modules/oxlint/bin/oxlint'), '--format', 'unix', 'src'];
  const { status, stdout } = spawnSync(process.execPath, linter, { cwd: folder, encoding: 'utf8' });
  const isRefused = (_, at) => new RegExp(`new.ts:${at + 1}:.* is missing in `).test(stdout);
  expect([status, lines.filter(isRefused)]).toEqual([1, REFUSED]);
});
