import { configurationOf, indicesUpTo, withPoints } from '../src/core/model/configuration.ts';
import { seededRandom } from '../src/core/model/random.ts';
import { blankSpecimen, emptyStudy } from '../src/core/model/study.ts';
import { plainTemplate } from '../src/core/model/template.ts';
import { tableOf } from './reference-study.ts';
import { sheet } from './sliding-studies.ts';

const across = (v, us) =>
  us.flatMap((u) => [
    [-u, v],
    [u, v],
  ]);
/** Two on the midline, then left and right in turn: 3 to 8 fixed, 9 to 12 on a curve from 3 to 4, the rest on the surface. */
const PLACES = [
  [0, 0.03],
  [0, 0.8],
  ...[-0.8, 0.8].flatMap((v) => across(v, [0.8])),
  ...across(0.72, [0.4]),
  ...across(-0.8, [0.48, 0.16]),
  ...[-0.45, 0.1, 0.5].flatMap((v) => across(v, [0.55, 0.2])),
];

const template = {
  ...plainTemplate(PLACES.length),
  landmarks: PLACES.map((_, at) => ({ name: `p${at + 1}`, kind: at < 8 ? 'fixed' : at < 12 ? 'curve' : 'surface' })),
  curves: [{ name: 'edge', landmarks: [2, 8, 10, 11, 9, 3] }],
  pairs: indicesUpTo(PLACES.length / 2 - 1).map((pair) => [2 * pair + 2, 2 * pair + 3]),
};

/**
 * Twelve nearly symmetric domes in two groups, each digitised twice on its mesh. With `mirrored`, every fourth specimen
 * is a mirror image. With `messy`, s3 lacks a fixed landmark, s6 is excluded and, unless `blank` is off, one more specimen is blank.
 */
export function domeStudy({ mirrored = false, messy = false, blank = messy } = {}) {
  const random = seededRandom(5);
  const jitter = (size) => size * (random.uniform() - 0.5);
  const individuals = indicesUpTo(12).map((at) => ({
    height: 0.5 + 0.15 * (at % 2) + jitter(0.2),
    lean: jitter(0.2),
    width: 1 + jitter(0.2),
  }));
  const made = indicesUpTo(24).map((at) => {
    const { height, lean, width } = individuals[at >> 1];
    const size = 10 + (at >> 1);
    const turn = 0.6 + jitter(0.4);
    const hand = mirrored && at % 4 === 3 ? -1 : 1;
    function place(u, v) {
      const point = [hand * width * u, Math.cos(turn) * v, Math.sin(turn) * v];
      const bulge = height * Math.exp(-u * u - v * v) + lean * u * v + 0.1 * v ** 3;
      return [point[0], point[1] - Math.sin(turn) * bulge, point[2] + Math.cos(turn) * bulge].map(
        (value) => size * value + at,
      );
    }
    const points = PLACES.map(([u, v]) => place(u + jitter(0.04), v + jitter(0.04)));
    return { specimen: { ...configurationOf(points, 3), name: `s${at + 1}` }, mesh: sheet(place, 16) };
  });
  const specimens = made.map(({ specimen }) => specimen);
  if (messy) {
    specimens[2] = withPoints(specimens[2], [[1, null]]);
    specimens[5] = { ...specimens[5], excluded: true };
  }
  if (blank) specimens.push(blankSpecimen('new scan', 3, PLACES.length));
  const column = (valueAt) => indicesUpTo(24).map((at) => valueAt(at >> 1));
  const table = tableOf({
    individual: column((at) => `i${at}`),
    group: column((at) => 'ab'[at % 2]),
    age: column((at) => (at * 7) % 12),
  });
  return { study: { ...emptyStudy, template, specimens, table }, meshes: made.map(({ mesh }) => mesh) };
}

/** The same JSON, but for rounding. */
export function expectSameReport(expect, got, wanted, path = '') {
  if (typeof wanted === 'number')
    expect(Math.abs(got - wanted), path).toBeLessThanOrEqual(1e-7 * Math.abs(wanted) + 1e-9);
  else if (typeof wanted !== 'object' || wanted === null) expect(got, path).toBe(wanted);
  else {
    expect(Object.keys(got), path).toEqual(Object.keys(wanted));
    for (const key of Object.keys(wanted)) expectSameReport(expect, got[key], wanted[key], `${path}.${key}`);
  }
}
