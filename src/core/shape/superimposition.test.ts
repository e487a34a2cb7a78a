import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  anyDims,
  anyScale,
  anySeed,
  expectClose,
  mirrored,
  pairsUpTo,
  randomlyMoved,
  sampleOf,
} from '../../../testing/shapes.ts';
import { transformConfiguration } from '../geometry/transform.ts';
import { centroidSize, configurationOf, pointOf, selectLandmarks, withPoints } from '../model/configuration.ts';
import { seededRandom } from '../model/random.ts';
import { fit } from './fit.ts';
import { crossProducts } from './rotation.ts';
import { alignTo, superimpose } from './superimposition.ts';

const anyOptions = fc.constantFrom(
  {},
  { tangent: true },
  { reflect: true },
  { use: [0, 1, 2, 3, 10, 11] },
  { pairs: pairsUpTo(4) },
  { pairs: pairsUpTo(4), symmetric: true, tangent: true },
);

test('aligned coordinates do not change under rotation, translation, scaling or the order of specimens', () => {
  fc.assert(
    fc.property(
      anySeed,
      anyDims,
      anyOptions,
      fc.array(anyScale, { minLength: 8, maxLength: 8 }),
      (seed, dims, options, scales) => {
        const shapes = sampleOf({ seed, dims, pairs: 4 });
        const random = seededRandom(seed);
        const order = random.shuffle([...shapes.keys()]);
        const plain = superimpose(shapes, options);
        const changed = superimpose(
          order.map((at) => randomlyMoved(shapes[at], random, scales[at])),
          options,
        );
        order.forEach((at, now) => {
          expectClose(changed.aligned[now], plain.aligned[at], 1e-7);
          expect(changed.centroidSize[now] / scales[at] / plain.centroidSize[at]).toBeCloseTo(1, 10);
          expect(changed.distanceToMean[now]).toBeCloseTo(plain.distanceToMean[at], 8);
        });
      },
    ),
    { numRuns: 120 },
  );
});

test('with size kept, the result scales with the study', () => {
  fc.assert(
    fc.property(anySeed, anyDims, anyScale, (seed, dims, scale) => {
      const shapes = sampleOf({ seed, dims });
      const changed = superimpose(
        shapes.map((shape) => randomlyMoved(shape, seededRandom(seed), scale)),
        { scale: false },
      );
      const { aligned } = superimpose(shapes, { scale: false });
      expectClose(
        changed.aligned[3].coordinates.map((value) => value / scale),
        aligned[3],
        1e-7,
      );
      expect(centroidSize(aligned[3])).toBeCloseTo(centroidSize(shapes[3]), 10);
    }),
  );
});

test('no specimen can be turned nearer the mean, and its transform takes it there', () => {
  const shapes = sampleOf({ noise: 0.3 });
  const { aligned, mean, transforms } = superimpose(shapes);
  aligned.forEach((shape, at) => {
    expectClose(fit(shape, mean, { scale: false }).fitted, shape, 1e-8);
    expectClose(transformConfiguration(transforms[at], shapes[at]), shape);
  });
});

test('a mirrored specimen is reflected only when asked, and then the user is told', () => {
  const shapes = sampleOf();
  const mixed = shapes.with(0, mirrored(shapes[0]));
  expect(superimpose(mixed).distanceToMean[0]).toBeGreaterThan(0.2);
  const reflected = superimpose(mixed, { reflect: true });
  expectClose(reflected.aligned[0], superimpose(shapes).aligned[0], 1e-8);
  expect(reflected.warnings).toEqual(['Reflected 1 specimen: specimen "s1".']);
});

test('a subset is aligned as it would be alone', () => {
  const [shapes, use] = [sampleOf(), [1, 4, 6, 9]];
  const alone = superimpose(shapes.map((shape) => selectLandmarks(shape, use)));
  expectClose(selectLandmarks(superimpose(shapes, { use }).aligned[2], use), alone.aligned[2]);
});

test('tangent coordinates lie in the plane that touches the mean', () => {
  const { aligned, mean } = superimpose(sampleOf({ noise: 0.3 }), { tangent: true });
  for (const { coordinates } of aligned)
    expect(coordinates.reduce((sum, value, at) => sum + value * mean.coordinates[at], 0)).toBeCloseTo(1, 9);
  expect(() => superimpose(aligned, { tangent: true, scale: false })).toThrow(/unit size/);
});

test('the result can lie along its principal axes, by three landmarks, or as it was digitised', () => {
  const shapes = sampleOf();
  const { mean, aligned } = superimpose(shapes, { orientation: 'principal' });
  const [xx, xy, xz, , yy, yz, , , zz] = crossProducts(mean.coordinates, mean.coordinates, 3);
  expectClose([xy, xz, yz], [0, 0, 0]);
  expect(xx > yy && yy > zz).toBe(true);

  const [a, b, c] = [4, 1, 7].map((at) => pointOf(superimpose(shapes, { orientation: [4, 1, 7] }).mean, at));
  expectClose([b[1], b[2], c[2]], [a[1], a[2], a[2]]);
  expect(b[0] > a[0] && c[1] > a[1]).toBe(true);

  const lying = aligned.map((shape) => randomlyMoved(shape, seededRandom(3)));
  const { transforms } = superimpose(lying, { orientation: 'digitised' });
  expectClose(
    transforms[0].filter((_, at) => at < 12 && at % 4 < 3),
    [1, 0, 0, 0, 1, 0, 0, 0, 1],
    1e-8,
  );
});

test.each([2, 3] as const)('in %iD the two components add up, and a symmetric specimen scores 0', (dims) => {
  const pairs = pairsUpTo(4);
  const [even] = sampleOf({ dims, pairs: 4, noise: 0 });
  const shapes = sampleOf({ dims, pairs: 4 }).with(0, even);
  const [whole, part] = [false, true].map((symmetric) => superimpose(shapes, { pairs, symmetric }));
  const { asymmetric, asymmetry } = whole.symmetry!;
  expect(asymmetry[0]).toBeLessThan(1e-9);
  expect(asymmetry[1]).toBeGreaterThan(0.005);
  expectClose(
    part.aligned[1].coordinates.map((value, at) => value + asymmetric[1].coordinates[at]),
    whole.aligned[1],
  );
  expect(Math.max(...superimpose(part.aligned, { pairs }).symmetry!.asymmetry)).toBeLessThan(1e-8);
});

test('pairs that leave a side landmark on the midline draw a warning', () => {
  const shapes = sampleOf({ pairs: 4 });
  expect(superimpose(shapes, { pairs: pairsUpTo(4) }).warnings).toEqual([]);
  expect(superimpose(shapes, { pairs: pairsUpTo(3) }).warnings[0]).toMatch(/far from symmetric/);
});

test('a specimen brought into a finished alignment lands where it would have been', () => {
  fc.assert(
    fc.property(
      anySeed,
      anyDims,
      fc.constantFrom({}, { scale: false }, { tangent: true }, { use: [0, 3, 5, 8] }),
      (seed, dims, options) => {
        const shapes = sampleOf({ seed, dims });
        const { aligned, mean } = superimpose(shapes, options);
        expectClose(alignTo([shapes[2]], mean, options).aligned[0], aligned[2], 1e-6);
      },
    ),
  );
});

test('degenerate studies are refused with the specimen and the landmarks', () => {
  const shapes = sampleOf({ landmarks: 4 });
  const odd = (place) => shapes.with(2, { ...configurationOf([0, 1, 2, 3].map(place), 3), name: 'odd' });
  expect(() => superimpose(shapes.slice(0, 1))).toThrow(/only specimen "s1"/);
  expect(() => superimpose(shapes.map((shape) => selectLandmarks(shape, [0, 1])))).toThrow(
    /"s1".*only landmarks 1 and 2/,
  );
  expect(() => superimpose(odd((at) => [at, at, 1]))).toThrow(/"odd": landmarks 1, 2, 3 and 4 all lie on one line/);
  expect(() => superimpose(odd(() => [0.1, 0.7, 5]))).toThrow(/"odd": landmarks 1, 2, 3 and 4 all lie on one point/);
  expect(() => superimpose(odd((at) => [at, at * at, at ? 1 : Infinity]))).toThrow(/"odd".*not a finite number/);
  expect(() => superimpose([...shapes, selectLandmarks(shapes[4], [0, 1, 2])])).toThrow(
    /"s5" has 3 landmarks, but specimen "s1" has 4/,
  );
  expect(() => superimpose(shapes.with(1, withPoints(shapes[1], [[2, null]])))).toThrow(
    /missing in specimen "s2" \(landmark 3\)/,
  );
  expect(() =>
    superimpose(shapes, {
      pairs: [
        [0, 1],
        [1, 2],
      ],
    }),
  ).toThrow(/landmark 2 comes twice/);
});

test('coincident landmarks are aligned, with a warning that names them', () => {
  const shapes = sampleOf();
  const { warnings } = superimpose(shapes.with(1, withPoints(shapes[1], [[5, pointOf(shapes[1], 2)]])));
  expect(warnings).toEqual(['Landmarks coincide in specimen "s2" (landmarks 3 and 6).']);
});
