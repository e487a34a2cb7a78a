import { expect, test } from 'vitest';
import { median, quantile } from './quantile.ts';

test('a median is the middle value, or the mean of the middle two, and passes over NaN', () => {
  const lists = [[10, 2, 3], [10, 1, 3, 2], [NaN, 4, NaN, 1], [1, Infinity, Infinity], [NaN], []];
  expect(lists.map(median)).toEqual([3, 2.5, 2.5, Infinity, NaN, NaN]);
});

test('a quantile is interpolated between ranks, or rounded to one, and leaves the values in their order', () => {
  const values = Float64Array.of(40, 10, 80, 20, 0);
  expect([0, 0.125, 0.875, 1].map((share) => quantile(values, share))).toEqual([0, 5, 60, 80]);
  expect(quantile(values, 0.875, Math.floor)).toBe(40);
  expect([...values]).toEqual([40, 10, 80, 20, 0]);
});
