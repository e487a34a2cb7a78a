import { expect, test } from 'vitest';
import {
  expectNear,
  expectSameP,
  meanOf,
  noiseSample,
  reference,
  referenceSample,
  sequence,
  shapesOf,
} from '../../../../testing/samples.ts';
import { selectLandmarks } from '../../model/configuration.ts';
import { align } from '../../shape/procrustes.ts';
import { canonicalCorrelation, pls } from './covariation.ts';

const sample = referenceSample();
const digitised = { ...sample, shapes: shapesOf(reference.coordinates) };
const partOf = ({ shapes, ...rest }, landmarks) => ({
  ...rest,
  shapes: align(
    shapes.map((shape) => selectLandmarks(shape, landmarks)),
    { tangent: true },
  ).aligned,
});
const [front, back] = [partOf(digitised, [0, 1, 2, 3]), partOf(digitised, [4, 5, 6, 7])];

test('two-block PLS is that of geomorph', () => {
  const result = pls(front, back, { permutations: 4999 });
  expectNear(result.singularValues, reference.pls.singularValues);
  expect(result.r).toBeCloseTo(reference.pls.r, 6);
  expectSameP(result.p, reference.pls.p);
});

test('blocks are matched by name, and a missing specimen is named', () => {
  const reversed = { ...back, names: back.names.toReversed(), shapes: back.shapes.toReversed() };
  expect(pls(front, reversed, { permutations: 9 })).toEqual(pls(front, back, { permutations: 9 }));
  expect(() => pls(front, { ...back, names: back.names.with(3, 'other') })).toThrow(
    /second block lacks "s4", and the first block lacks "other"/,
  );
});

test("without shrinkage the canonical correlations are those of R's cancor, and with all of it those of PLS", () => {
  const block = { attributes: ['age', 'sex'] };
  const run = (shrinkage) => canonicalCorrelation(sample, block, { shrinkage, permutations: 0 });
  expectNear(run(0).correlations, reference.canonicalCorrelations);
  expectNear(run(1).correlations, pls(sample, block, { permutations: 0 }).correlations, 1e-9);
  expect(run(0).blocks[1].variables).toEqual(['age', 'sex = f', 'sex = m']);
});

test('noise in many variables correlates in the sample, but not when held out or permuted', () => {
  const noise = (seed, signal) => noiseSample({ specimens: 30, variables: 100, seed, signal });
  for (const analyse of [pls, canonicalCorrelation]) {
    const results = sequence(8, (seed) => analyse(noise(seed), noise(50 + seed), { permutations: 19 }));
    expect(meanOf(results.map(({ r }) => r))).toBeGreaterThan(0.9);
    expect(Math.abs(meanOf(results.map(({ heldOutR }) => heldOutR)))).toBeLessThan(0.2);
    expect(meanOf(results.map(({ p }) => p))).toBeGreaterThan(0.25);
    expect(analyse(noise(1, Math.sin), noise(2, Math.sin), { permutations: 0 }).heldOutR).toBeGreaterThan(0.9);
  }
  expect(() => canonicalCorrelation(noise(1), noise(2), { shrinkage: 0 })).toThrow(/correlate perfectly/);
});
