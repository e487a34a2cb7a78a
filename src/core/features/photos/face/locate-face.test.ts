import { expect, test } from 'vitest';
import { paintedPhoto } from '../../../../../testing/test-photos.ts';
import { chained, transformConfiguration } from '../../../geometry/transform.ts';
import { boxAround, positionsOf, shift, stretch, turn } from '../../../image/plane.ts';
import { centroid, centroidSize, configurationOf } from '../../../model/configuration.ts';
import { distanceBetween, fit } from '../../../shape/fit.ts';
import { locateFace } from './locate-face.ts';
import meanFace from './mean-face.json';

const mean = configurationOf(meanFace.model, 2);
const placed = (...moves) =>
  transformConfiguration([shift(...centroid(mean).map((part) => -part)), ...moves].reduce(chained), mean);

/** Stands for a face: red on one eye, green on the other, blue on the mouth. */
const SPOTS = [36, 45, 57];
function portrait(face) {
  const spots = positionsOf(face, SPOTS);
  return paintedPhoto(200, 200, (x, y) => spots.map(([u, v]) => (Math.hypot(x + 0.5 - u, y + 0.5 - v) < 6 ? 255 : 0)));
}

function faceIn({ width, pixels }) {
  const spots = [0, 1, 2].map((channel) => {
    const lit = [...Array(width * width).keys()].filter((at) => pixels[4 * at + channel] > 200);
    return centroid(
      configurationOf(
        lit.map((at) => [(at % width) + 0.5, Math.floor(at / width) + 0.5]),
        2,
      ),
    ).slice(0, 2);
  });
  if (!spots.flat().every(Number.isFinite)) return { isUpright: false };
  const eyes = spots.slice(0, 2).toSorted(([a], [b]) => a - b);
  const seen = configurationOf([...eyes, spots[2]], 2);
  const { transform } = fit(configurationOf(positionsOf(mean, SPOTS), 2), seen);
  const isUpright = spots[2][1] > Math.max(eyes[0][1], eyes[1][1]);
  return { isUpright, points: transformConfiguration(transform, mean), middle: centroid(seen) };
}

/** With the real networks' faults: surer of a face upside down, and a small face to one side on what is no upright one. */
const model = (bias = 0) => ({
  async faces(picture) {
    const { isUpright, middle } = faceIn(picture);
    return middle
      ? [{ x: middle[0] - 70, y: middle[1] - 70, width: 140, height: 140, score: isUpright ? 0.6 : 0.9 }]
      : [];
  },
  async points(picture) {
    const { isUpright, points } = faceIn(picture);
    return isUpright ? transformConfiguration(shift(bias, 0), points) : placed(stretch(0.12), shift(68, 56));
  },
});

test.each([0, 90, 180])(
  'a face turned by %i° is found, though the detector prefers it upside down',
  async (degrees) => {
    const face = placed(stretch(0.2), turn(degrees, [0, 0]), shift(100, 100));
    const { points, doubt } = await locateFace(portrait(face), model());
    expect(distanceBetween(points, face) / centroidSize(face)).toBeLessThan(0.05);
    expect(doubt).toBeUndefined();
  },
);

test('looks that disagree make a doubtful fit, and looks that are far apart make none', async () => {
  const photo = portrait(placed(stretch(0.2), shift(100, 100)));
  expect((await locateFace(photo, model(3))).doubt).toMatch('not see the face clearly');
  expect(await locateFace(photo, model(12))).toBeUndefined();
});

test('a face that runs off the photo is doubtful', async () => {
  const face = placed(stretch(0.2), shift(100, 160));
  const { y, height } = boxAround(positionsOf(face));
  expect(y + height).toBeGreaterThan(200);
  expect((await locateFace(portrait(face), model())).doubt).toMatch('runs off');
});
