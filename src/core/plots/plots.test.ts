import { expect, test } from 'vitest';
import { tableCsv } from '../formats/csv-writer.ts';
import { ticksOf } from '../geometry/extent.ts';
import { rounded } from '../model/data-table.ts';
import { valueText } from '../model/value-text.ts';
import { shellWords } from '../params/statement.ts';
import { dayOf } from '../stats/samples/attributes.ts';
import { colouringOf } from './colouring.ts';
import { NEUTRAL } from './palette.ts';

test('a value on a break takes the colour above it, and the key says so', () => {
  const { colourOf, key } = colouringOf({ kind: 'number', name: 'age', values: Float64Array.of(1, 5, 9, NaN) }, [9, 5]);
  expect(key.map(({ label }) => label)).toEqual(['age', '< 5', '5 to 9', '≥ 9', 'no value']);
  expect([0, 1, 2, 3].map(colourOf)).toEqual([key[1].colour, key[2].colour, key[3].colour, NEUTRAL]);
});

test('date ticks fall on months and years', () => {
  const ticks = (from, to) => ticksOf([dayOf(from), dayOf(to)], 3, true).map((day) => valueText(day, { isDate: true }));
  expect(ticks('2020-01-10', '2020-07-20')).toEqual(['2020-03-01', '2020-05-01', '2020-07-01']);
  expect(ticks('1891-06-01', '1953-01-01')).toEqual(['1900-01-01', '1920-01-01', '1940-01-01']);
});

test('a table is rounded on screen, and exact and free of formulas in its CSV', () => {
  expect([1 / 3, -2e-7, 12, 12345.6, NaN].map(rounded)).toEqual(['0.3333', '−2.00e-7', '12', '12346', '']);
  const csv = tableCsv({
    title: '',
    columns: ['name', 'x'],
    rows: [
      ['=1+1', -1 / 3],
      ['a,b', null],
    ],
  });
  expect(csv).toBe(`name,x\n'=1+1,${-1 / 3}\n"a,b",NA\n`);
});

test('a command line quotes what a shell would act on', () => {
  expect(shellWords(['--model', 'a * b', "it's", '$(x)', '1:5,9', '0.5'])).toBe(
    `--model 'a * b' 'it'\\''s' '$(x)' 1:5,9 0.5`,
  );
});
