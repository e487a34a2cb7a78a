import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { seededRandom } from '../model/random.ts';
import { denseMatrix, gram, multiply, solvePositive, transpose } from './dense.ts';
import { reserve, withScratch } from './kernels.ts';

const random = seededRandom(1);
const drawn = (rows, columns) =>
  denseMatrix(rows, columns, Float64Array.from({ length: rows * columns }, random.normal));
const plain = ({ rows, columns, values }) => Matrix.from1DArray(rows, columns, values);
const gap = (got, want) => plain(got).sub(want).abs().max();
const size = fc.integer({ min: 1, max: 23 });

test('products of any shape, with either factor transposed, equal those of ml-matrix', () => {
  fc.assert(
    fc.property(size, size, size, fc.boolean(), fc.boolean(), (rows, inner, columns, transposeA, transposeB) => {
      const [a, b] = [drawn(rows, inner), drawn(inner, columns)];
      const got = multiply(transposeA ? transpose(a) : a, transposeB ? transpose(b) : b, { transposeA, transposeB });
      expect(gap(got, plain(a).mmul(plain(b)))).toBeLessThan(1e-13);
    }),
  );
});

test('a Gram product that spans several cache blocks is right and exactly symmetric', () => {
  const a = drawn(70, 3001);
  const got = gram(a);
  expect(gap(got, plain(a).mmul(plain(a).transpose()))).toBeLessThan(1e-10);
  expect(got).toEqual(transpose(got));
  expect(gram(transpose(a), 'columns')).toEqual(got);
});

test.each([1, 2, 3, 4, 5, 14, 131, 270])('a positive definite system of %i unknowns is solved', (count) => {
  const [a, b] = [gram(drawn(count, 2 * count + 3)), drawn(count, 5)];
  expect(gap(solvePositive(a, b), solve(plain(a), plain(b)))).toBeLessThan(1e-12);
});

test('what an earlier call left in memory does not reach the next', () => {
  const [a, b] = [gram(drawn(7, 20)), drawn(7, 1)];
  const first = solvePositive(a, b);
  gram(denseMatrix(40, 40, new Float64Array(1600).fill(NaN)));
  expect(solvePositive(a, b)).toEqual(first);
});

test('a singular or indefinite system has no solution', () => {
  expect(solvePositive(gram(drawn(9, 6)), drawn(9, 1), 1e-10)).toBeUndefined();
  expect(solvePositive(denseMatrix(2, 2, Float64Array.of(1, 2, 2, 1)), drawn(2, 1))).toBeUndefined();
});

test('factors that do not fit, and matrices that memory cannot hold, are refused', () => {
  expect(() => multiply(drawn(2, 3), drawn(2, 3))).toThrow('cannot multiply 2 × 3 by 2 × 3');
  expect(() => withScratch(() => reserve(2 ** 30))).toThrow('8.0 GB of memory');
});
