import { expect, test } from 'vitest';
import { configurationOf } from '../../core/model/configuration.ts';
import { emptyStudy } from '../../core/model/study.ts';
import { listedSpecimens, progressOf } from './specimen-list.ts';

const specimen = (name, xs, skipped) => ({
  ...configurationOf(
    xs.map((x) => [x, x]),
    2,
  ),
  name,
  skipped,
});
const study = {
  ...emptyStudy,
  specimens: [specimen('rat 10', [1, NaN], [1]), specimen('rat 2', [NaN, NaN]), specimen('Émile', [1, NaN])],
  table: {
    columns: [{ name: 'age' }, { name: 'site' }],
    rows: [
      { specimen: 'Émile', cells: ['-3', 'north'] },
      { specimen: 'rat 2', cells: ['-20.5', 'north'] },
    ],
  },
};
const names = (listing) => listedSpecimens(study, { search: '', sort: 'study', ...listing }).map(({ name }) => name);

test('a search matches names and attributes, whatever the case and accents', () => {
  expect(names({ search: 'emile' })).toEqual(['Émile']);
  expect(names({ search: 'NORTH rat' })).toEqual(['rat 2']);
});

test('sorting counts numbers as numbers, puts empty cells last, and takes a skipped landmark as done', () => {
  expect(names({ sort: 'name' })).toEqual(['Émile', 'rat 2', 'rat 10']);
  expect(names({ sort: { column: 'age' } })).toEqual(['rat 2', 'Émile', 'rat 10']);
  expect(names({ sort: 'progress' })).toEqual(['rat 2', 'Émile', 'rat 10']);
});

test('a landmark that is locked while empty is not open, since place mode passes it by', () => {
  expect(progressOf({ ...specimen('a', [1, NaN, NaN]), locked: [1] })).toEqual({ placed: 1, open: 1 });
});
