import { expect, test } from 'vitest';
import { domes } from '../../../../testing/sliding-studies.ts';
import { landmarkCount, pointOf, withPoints } from '../../model/configuration.ts';
import { blankSpecimen, emptyStudy } from '../../model/study.ts';
import { plainTemplate } from '../../model/template.ts';
import { distanceBetween } from '../../shape/fit.ts';
import { slide } from '../../sliding/crew.ts';
import { slidingSchema } from './settings.ts';
import { layerHolds, layerOf, slidingSourceOf, slidSpecimens, storedShape } from './source.ts';

const { shapes, surface } = domes();
const plain = plainTemplate(landmarkCount(shapes[0]));
const landmarks = plain.landmarks.map(({ name }, at) => ({ name, kind: surface.includes(at) ? 'surface' : 'fixed' }));
const study = { ...emptyStudy, template: { ...plain, landmarks }, specimens: shapes };
const settings = slidingSchema.parse({});

test('blank and excluded specimens take no part, and the others get their own slid points', async () => {
  const blank = blankSpecimen('scan', 3, landmarks.length);
  const specimens = [
    blank,
    shapes[0],
    { ...shapes[1], excluded: true },
    withPoints(shapes[2], [[20, null]]),
    shapes[3],
  ];
  const inputs = { study: { ...study, specimens }, sliding: settings, alignment: {} };
  const source = slidingSourceOf(inputs);
  expect(source.shapes.map(({ name }) => name)).toEqual(['dome 1', 'dome 3', 'dome 4']);
  const sliding = await slide(source.shapes, source.options);
  const { slid } = sliding;
  const layered = slidSpecimens(inputs, layerOf(source, sliding));
  expect(layered).toMatchObject(slid);
  const origins = landmarks.map(({ kind }) => (kind === 'fixed' ? undefined : { by: 'slid', reviewed: true }));
  expect(layered.map(({ placements }) => placements)).toEqual([
    origins,
    origins.with(20, { by: 'estimated' }),
    origins,
  ]);
});

test('a specimen that the alignment drops has no say in the target, unless its hole is left out', () => {
  const specimens = shapes.with(1, withPoints(shapes[1], [[20, null]]));
  const slidWith = (alignment) =>
    slidingSourceOf({ study: { ...study, specimens }, sliding: settings, alignment }).shapes.map(({ name }) => name);
  expect(slidWith({ missing: 'drop-specimens' })).toEqual(['dome 1', 'dome 3', 'dome 4']);
  expect(slidWith({ missing: 'drop-specimens', leaveOut: ['21'] })).toHaveLength(4);
});

test('a layer holds through a renaming, but not through a moved point, a sign or another option', async () => {
  const sourceOf = (specimens, sliding = settings) =>
    slidingSourceOf({ study: { ...study, specimens }, sliding, alignment: {} });
  const source = sourceOf(shapes);
  const layer = layerOf(source, await slide(source.shapes, source.options));
  const changed = (change) =>
    sourceOf(shapes.with(0, { ...shapes[0], coordinates: shapes[0].coordinates.map(change) }));
  expect(layerHolds(layer, sourceOf(shapes.with(0, { ...shapes[0], name: 'holotype' })))).toBe(true);
  expect(
    layerHolds(
      layer,
      changed((value) => value),
    ),
  ).toBe(true);
  expect(
    layerHolds(
      layer,
      changed((value, at) => (at === 7 ? value * (1 + 2 ** -50) : value)),
    ),
  ).toBe(false);
  expect(
    layerHolds(
      layer,
      changed((value, at) => (at < 2 ? -value : value)),
    ),
  ).toBe(false);
  expect(layerHolds(layer, sourceOf(shapes, { ...settings, method: 'procrustes' }))).toBe(false);
});

test('half steps by Procrustes distance go on until the points arrive, or say that they have not', async () => {
  const { shapes: given, ...scheme } = domes();
  const options = { ...scheme, method: 'procrustes' };
  const [usual, asMorpho] = await Promise.all([slide(given, options), slide(given, { ...options, tolerance: 1e-5 })]);
  const wayFrom = async (start) =>
    distanceBetween(start[0], (await slide(start, { ...options, step: 1, iterations: 1 })).slid[0]);
  expect([usual.converged, asMorpho.converged]).toEqual([true, false]);
  expect(await wayFrom(usual.slid)).toBeLessThan(0.05 * (await wayFrom(given)));
  expect(await wayFrom(asMorpho.slid)).toBeGreaterThan(0.2 * (await wayFrom(given)));
  expect(asMorpho.warnings.join()).toMatch(/had gone \d+\.\d% of their way/);
});

test('a stored target follows its landmarks by name when the template is reordered', () => {
  const target = JSON.parse(JSON.stringify(storedShape('kept', shapes[0], study.template)));
  const reordered = { ...study, template: { ...plain, landmarks: landmarks.toReversed() } };
  const shape = slidingSourceOf({ study: reordered, sliding: slidingSchema.parse({ target }), alignment: {} }).target;
  expect(pointOf(shape, landmarks.length - 1)).toEqual(pointOf(shapes[0], 0));
});
