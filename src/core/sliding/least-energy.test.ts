import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { expect, test, vi } from 'vitest';
import { plainSpline } from '../../../testing/plain-spline.ts';
import { domes } from '../../../testing/sliding-studies.ts';
import { normalised } from '../geometry/vector.ts';
import { Panels } from '../linalg/dense.ts';
import { indicesUpTo, landmarkCount } from '../model/configuration.ts';
import { seededRandom } from '../model/random.ts';
import { bendingEnergyMatrix, splineSource } from '../shape/spline.ts';
import { screensOf } from './dual-system.ts';
import { groundOf } from './ground.ts';
import { dualMove, freedomsOf, moverToward, primalMove } from './least-energy.ts';
import { planSliding } from './plan.ts';
import { seat } from './seat.ts';

/** −U (UᵀBU)⁻¹ UᵀB y, written out in full with ml-matrix. */
function plainMove({ dims, coordinates }, target, { points, vectors }) {
  const energy = plainSpline(target).energyMatrix.kroneckerProduct(Matrix.eye(dims));
  const free = new Matrix(coordinates.length, points.length);
  points.forEach((point, at) =>
    indicesUpTo(dims).forEach((axis) => free.set(point * dims + axis, at, vectors[at][axis])),
  );
  const pulled = free.transpose().mmul(energy);
  return free
    .mmul(solve(pulled.mmul(free), pulled.mmul(Matrix.columnVector(coordinates))))
    .neg()
    .to1DArray();
}

test.each([2, 3])('in %iD, each solver gives the move of the textbook formula', (dims) => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 15, max: 40 }), (seed, count) => {
      const random = seededRandom(seed);
      const source = splineSource({ dims, coordinates: new Float64Array(count * dims).map(random.normal) });
      const shape = { dims, coordinates: source.points.coordinates.map((value) => 7 * value + 0.1 * random.normal()) };
      const normals = Float64Array.from(indicesUpTo(count).flatMap(() => normalised([0, 0, 0].map(random.normal))));
      const scheme = {
        curves: [
          [0, 5, 6, 7, 1],
          [8, 9, 10, 11, 8],
        ],
        surface: dims === 3 ? indicesUpTo(count).slice(13) : [],
      };
      const freedoms = freedomsOf(shape, normals, [6, 12], planSliding(scheme, count, dims, 'it'));
      const expected = plainMove(shape, source.points, freedoms.free).map((value) => expect.closeTo(value, 7));
      expect([...primalMove(shape, bendingEnergyMatrix(source), freedoms)]).toEqual(expected);
      if (dims === 2) return;
      expect([...dualMove(shape, source.points, freedoms)]).toEqual(expected);
      expect([
        ...dualMove(
          shape,
          source.points,
          freedoms,
          screensOf(source.points, () => 0),
        ),
      ]).toEqual(expected);
    }),
  );
});

test.each([0, 0.03])(
  'a large system, of roughness %d, is solved without factoring it and to the same move',
  (roughness) => {
    const { shapes, meshes, ...scheme } = domes({ specimens: 2, across: 31, roughness });
    const plan = planSliding(scheme, landmarkCount(shapes[0]), 3, 'it');
    const { shape, normals } = seat({ specimen: 1, shape: shapes[1], missing: [40] }, plan, groundOf(meshes[1]));
    const freedoms = freedomsOf(shape, normals, [40], plan);
    const direct = dualMove(shape, splineSource(shapes[0]).points, freedoms);
    const factor = vi.spyOn(Panels.prototype, 'factor');
    const iterated = moverToward(shapes[0], plan)(shape, freedoms);
    expect(Math.max(...factor.mock.contexts.map(({ rows }) => rows))).toBe(12);
    factor.mockRestore();
    expect([...iterated]).toEqual(Array.from(direct, (value) => expect.closeTo(value, 7)));
  },
);
