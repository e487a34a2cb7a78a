import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const program = fileURLToPath(new URL('../dist/node/cli.js', import.meta.url));

/** Runs the built command line. */
export function morphoscope(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], { encoding: 'utf8' });
  return { status, stdout, stderr, report: () => JSON.parse(stdout) };
}

/** A folder that lasts for one test. Gives a function from a name to a path in it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'morphoscope-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return (name = '') => join(folder, name);
}
