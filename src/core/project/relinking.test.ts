import { expect, test } from 'vitest';
import { matchFiles } from './relinking.ts';

const files = (...names) => names.map((name) => ({ id: name, name, size: 5 }));
const matched = (wanted, offered) => matchFiles(wanted, offered).map(([{ id }, { name }]) => `${id} < ${name}`);

test('a scan is found again in a moved folder, but not if its size has changed', () => {
  expect(matched(files('old/Crâne.ply'), files('new/CRÂNE.PLY'.normalize('NFD')))).toHaveLength(1);
  expect(matched(files('a.ply'), [{ name: 'a.ply', size: 6 }])).toEqual([]);
});

test('scans of one name and size are told apart by their folders, or left unlinked', () => {
  const wanted = files('x/a/scan.ply', 'x/b/scan.ply');
  expect(matched(wanted, files('y/b/scan.ply'))).toEqual(['x/b/scan.ply < y/b/scan.ply']);
  expect(matched(wanted, files('scan.ply'))).toEqual([]);
});
