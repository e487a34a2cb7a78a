// Runs bench/NAME.bench.mjs for each NAME given, or all of them. Each is a script that prints its own figures.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { program } from './harness.mjs';

const SUFFIX = '.bench.mjs';
const folder = new URL('./', import.meta.url);
const known = readdirSync(folder)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length))
  .sort();
const flags = process.argv.slice(2).filter((argument) => argument.startsWith('--'));
const names = process.argv.slice(2).filter((argument) => !argument.startsWith('--'));

const unknown = names.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`There is no benchmark ${unknown.join(' or ')}. Choose from: ${known.join(', ')}.`);
  process.exit(2);
}
if (!existsSync(program)) {
  console.error('Run `npm run build` first.');
  process.exit(2);
}

console.log(`${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of names.length > 0 ? names : known) {
  console.log(`\n== ${name}`);
  const script = fileURLToPath(new URL(name + SUFFIX, folder));
  const { status } = spawnSync(process.execPath, ['--expose-gc', script, ...flags], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
