import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasRealData, shared } from '../../../../../testing/real-data.ts';
import { memorySource } from '../../../formats/byte-source.ts';
import { readLandmarks } from '../../../formats/read.ts';
import { chained, transformConfiguration } from '../../../geometry/transform.ts';
import { stretch, turn } from '../../../image/plane.ts';
import { centroidSize, indicesUpTo, pointOf, selectLandmarks, withPoints } from '../../../model/configuration.ts';
import { ESTIMATED, landmarksWhere } from '../../../model/placement.ts';
import { blankSpecimen } from '../../../model/study.ts';
import { plainTemplate } from '../../../model/template.ts';
import { distanceBetween } from '../../../shape/fit.ts';
import { symmetrised } from '../../../shape/superimposition.ts';
import { landmarksFromModel, meanFaceFor, withGuess } from './face-points.ts';
import { faceTemplate, withFaceFeatures } from './face-template.ts';

const template = faceTemplate();
const mean = meanFaceFor(template);
const model = selectLandmarks(mean, indicesUpTo(68));
const face = selectLandmarks(
  mean,
  indicesUpTo(189).map((at) => at + 68),
);

test('every landmark of the face has a name of its own, and a counterpart or a place on the midline', () => {
  expect(new Set(template.landmarks.map(({ name }) => name).filter((name) => !/^\d+$/.test(name))).size).toBe(189);
  const even = symmetrised(face, template.pairs);
  const worst = Math.max(...face.coordinates.map((value, at) => Math.abs(value - even.coordinates[at])));
  expect(worst).toBeLessThan(0.05 * (pointOf(face, 1)[0] - pointOf(face, 0)[0]));
  for (const [left, right] of template.pairs) expect(pointOf(face, left)[0]).toBeLessThan(pointOf(face, right)[0]);
});

test('the model’s points lead on to all 189, however the face lies', () => {
  const pose = chained(stretch(0.3, 0.35), turn(70, [100, 50]));
  const guess = landmarksFromModel(transformConfiguration(pose, model), mean);
  expect(distanceBetween(guess, transformConfiguration(pose, face)) / centroidSize(face)).toBeLessThan(1e-8);
  expect(guess.coordinates.every(Number.isFinite)).toBe(true);
});

test('a part of the face template is known by its names, and another template is not', () => {
  const chin = { ...plainTemplate(0), landmarks: [template.landmarks[129]] };
  expect(pointOf(meanFaceFor(chin), 68)).toEqual(pointOf(face, 129));
  expect(meanFaceFor(plainTemplate(189))).toBeUndefined();
  expect(meanFaceFor({ ...chin, landmarks: [...chin.landmarks, { name: 'nasion', kind: 'fixed' }] })).toBeUndefined();
});

test('a guess replaces earlier estimates, and leaves placed, skipped and locked landmarks alone', () => {
  const specimen = {
    ...withPoints(blankSpecimen('a', 2, 189), [
      [0, [1, 2, 0]],
      [1, [3, 4, 0]],
      [2, [5, 6, 0]],
    ]),
    placements: [undefined, ESTIMATED, ESTIMATED],
    locked: [2],
    skipped: [3],
  };
  const filled = withGuess(specimen, face);
  expect([0, 1, 2, 3].map((at) => pointOf(filled, at))).toEqual([
    [1, 2, 0],
    pointOf(face, 1),
    [5, 6, 0],
    [NaN, NaN, 0],
  ]);
  expect(landmarksWhere(filled, ({ by }) => by === 'automatic')).toEqual([1, ...indicesUpTo(189).slice(4)]);
});

test.runIf(hasRealData)('a real TEM file is known as the face template, with the same lines', async () => {
  const { study } = await readLandmarks(memorySource('f.tem', readFileSync(shared('data/faces/f_multi.tem'))));
  const lines = ({ links }) => new Set(links.filter(([a, b]) => a !== b).map((link) => `${link.toSorted()}`));
  expect(lines(study.template)).toEqual(lines(template));
  expect(withFaceFeatures(study.template).pairs).toEqual(template.pairs);
});
