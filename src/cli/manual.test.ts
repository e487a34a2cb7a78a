import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { morphoscope } from '../../testing/command-line.ts';

test('the manual lists just the commands there are', () => {
  const [, table] = /## Commands\n\n([^]*?)\n\n/.exec(readFileSync('docs/command-line.md', 'utf8'));
  const namesIn = (text, pattern) => Array.from(text.matchAll(pattern), ([, name]) => name).sort();
  expect(namesIn(morphoscope('--help').stdout, /^ {2}([a-z-]+) \[options\]/gm)).toEqual(namesIn(table, /`([a-z-]+)`/g));
});
