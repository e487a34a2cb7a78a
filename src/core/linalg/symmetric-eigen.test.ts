import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../model/random.ts';
import { inner, normalise, removeAlong } from './long-vector.ts';
import { leadingEigenvector, symmetricEigen } from './symmetric-eigen.ts';

/** A matrix with the given eigenvalues, along random axes or the coordinate axes. */
function matrixWith(values, seed, isTurned = true) {
  const random = seededRandom(seed);
  const size = values.length;
  const matrix = new Float64Array(size * size);
  const axes = [];
  values.forEach((value, index) => {
    const axis = Float64Array.from(values, (_, at) => (isTurned ? random.normal() : Number(at === index)));
    for (const earlier of [...axes, ...axes]) removeAlong(axis, earlier);
    normalise(axis);
    axes.push(axis);
    for (let at = 0; at < matrix.length; at++) matrix[at] += value * axis[at % size] * axis[Math.floor(at / size)];
  });
  return { matrix, axes };
}

const times = (matrix, vector) => vector.map((_, row) => inner(vector, matrix.subarray(row * vector.length)));
const spectrum = fc.array(
  fc.oneof(fc.constantFrom(0, 1, 1 + 1e-12, 1e-9), fc.double({ min: -3, max: 3, noNaN: true })),
  {
    minLength: 1,
    maxLength: 40,
    size: 'max',
  },
);

test('eigenvalues and orthonormal vectors are found at any scale, even when values repeat', () => {
  fc.assert(
    fc.property(spectrum, fc.nat(), fc.boolean(), fc.constantFrom(1e-200, 1, 1e200), (some, seed, isTurned, scale) => {
      const values = [...some, 2];
      const size = values.length;
      const { matrix } = matrixWith(values, seed, isTurned);
      const eigen = symmetricEigen(
        matrix.map((value) => value * scale),
        size,
      );
      const all = eigen.vectors(size);
      const vectors = values.map((_, index) => all.subarray(index * size, (index + 1) * size));
      values
        .toSorted((a, b) => b - a)
        .forEach((value, index) => {
          expect(eigen.values[index] / scale).toBeCloseTo(value, 12);
          const errors = times(matrix, vectors[index]).map((got, at) => got - value * vectors[index][at]);
          const overlaps = vectors.map((other, at) => inner(other, vectors[index]) - Number(at === index));
          expect(Math.hypot(...errors, ...overlaps)).toBeLessThan(1e-9);
        });
    }),
    { numRuns: 150 },
  );
});

test('a matrix of zeros and one of a single number are decomposed', () => {
  expect([...symmetricEigen(new Float64Array(9), 3).values]).toEqual([0, 0, 0]);
  const single = symmetricEigen(Float64Array.of(-4), 1);
  expect([single.values[0], Math.abs(single.vectors(1)[0])]).toEqual([-4, 1]);
});

test('Lanczos steps find the leading eigenvector among close rivals', () => {
  const values = Array.from({ length: 60 }, (_, at) => 1 - at / 100);
  const { matrix, axes } = matrixWith(values, 3);
  const found = leadingEigenvector((vector) => times(matrix, vector), new Float64Array(60).fill(1));
  expect(Math.abs(inner(found, axes[0]))).toBeCloseTo(1, 12);
});
