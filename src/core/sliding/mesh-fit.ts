import { scaled } from '../geometry/vector.ts';
import { quantile } from '../linalg/quantile.ts';
import { centroidSize, placedLandmarks, pointOf, type Configuration, type Point } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { listedLandmarks } from '../model/wording.ts';
import { called } from '../shape/degeneracy.ts';
import type { Ground } from './ground.ts';

// Distances from the mesh, as shares of the specimen's radius.
/** When half the landmarks are further off than this, they belong to another mesh. */
const WRONG_MESH = 0.04;
const LOOSE = 0.01;
/** A single landmark this far off is worth a look. */
const STRAY = 0.05;
/** Searches from far away are slow, so a misfit is judged from this many points. */
const SAMPLE = 25;

const MISHAPS: [cause: string, undo: (point: Point) => Point][] = [
  ['with x and y negated: one file is in RAS axes and the other in LPS', ([x, y, z]) => [-x, -y, z]],
  ['with x negated: one file is mirrored', ([x, y, z]) => [-x, y, z]],
  ['with y negated: one file is mirrored', ([x, y, z]) => [x, -y, z]],
  ['with z negated: one file is mirrored', ([x, y, z]) => [x, y, -z]],
  ['with y up in place of z: the axes differ', ([x, y, z]) => [x, z, -y]],
  ['with z up in place of y: the axes differ', ([x, y, z]) => [x, -z, y]],
  ...[10, 25.4, 100, 1000].flatMap((factor): [string, (point: Point) => Point][] => [
    [`when multiplied by ${factor}: the units differ`, (point) => scaled(point, factor)],
    [`when divided by ${factor}: the units differ`, (point) => scaled(point, 1 / factor)],
  ]),
];

/** The root-mean-square distance of the landmarks from their centroid. */
export const radiusOf = (shape: Configuration): number =>
  centroidSize(shape) / Math.sqrt(placedLandmarks(shape).length);

const percent = (share: number) => `${Number((100 * share).toPrecision(2)).toLocaleString('en-US')}%`;

/** Refuses `landmarks` of a shape if they do not lie on the mesh, and says why if a common mishap explains it. */
export function requireOnMesh(shape: Configuration, landmarks: readonly number[], ground: Ground): void {
  const stride = Math.ceil(landmarks.length / SAMPLE);
  const sample = landmarks.filter((_, at) => at % stride === 0).map((landmark) => pointOf(shape, landmark));
  const radius = radiusOf(shape);
  const gapAfter = (undo: (point: Point) => Point) =>
    quantile(
      sample.map((point) => ground.closest(undo(point)).distance),
      0.5,
      Math.ceil,
    ) / Math.hypot(...undo([radius, 0, 0]));
  const gap = gapAfter((point) => point);
  if (!(gap > WRONG_MESH)) return;
  const mishap = MISHAPS.find(([, undo]) => gapAfter(undo) < LOOSE);
  throw new DataError(
    `the landmarks of ${called(shape, 'the specimen')} lie far from its mesh, typically by ${percent(gap)} of their ` +
      `radius. ${mishap ? `They fit ${mishap[0]}.` : 'Check that it is the right file, with the same units and axes.'}`,
    { file: ground.file },
  );
}

/** What is worth saying about how far each of `landmarks` had to go to reach the mesh. */
export function misfitWarnings(shape: Configuration, landmarks: readonly number[], gaps: readonly number[]): string[] {
  const [who, radius] = [called(shape, 'the specimen'), radiusOf(shape)];
  const typical = quantile(gaps, 0.5, Math.ceil) / radius;
  if (typical > LOOSE)
    return [
      `the landmarks of ${who} lie off its mesh, typically by ${percent(typical)} of their radius. Is it the right mesh?`,
    ];
  const strays = landmarks.filter((_, at) => gaps[at] > STRAY * radius);
  if (strays.length === 0) return [];
  const worst = percent(Math.max(...gaps) / radius);
  return [`in ${who}, ${listedLandmarks(strays)} lay far from the mesh, by up to ${worst} of the specimen's radius.`];
}
