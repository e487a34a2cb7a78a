import { IcosahedronGeometry } from 'three';
import { expect, test } from 'vitest';
import { SurfaceIndex } from '../../geometry/surface-index.ts';
import { indicesUpTo } from '../../model/configuration.ts';
import { meshBounds } from '../../model/mesh.ts';
import { diagnose, repaired } from './repair.ts';

/** A sheared ellipsoid with landmarks on some of its vertices. */
function scan(centre) {
  const positions = Float32Array.from(new IcosahedronGeometry(1, 6).attributes.position.array).map(
    (value, at, all) => centre[at % 3] + [30 * value + 12 * all[at + 2], 20 * value, 10 * value][at % 3],
  );
  const mesh = { positions, triangles: Uint32Array.from(indicesUpTo(positions.length / 3)) };
  const specimen = {
    name: 'a',
    dims: 3,
    coordinates: Float64Array.from(indicesUpTo(12).flatMap((at) => [...positions.subarray(at * 699, at * 699 + 3)])),
  };
  return { specimen, diagnosis: (shape) => diagnose(shape, new SurfaceIndex(mesh), meshBounds(mesh)) };
}

test.each([[[100, 200, 50]], [[0, 0, 0]], [[0, 20, 0]]])(
  'the flip and the change of unit are found for a mesh about %j',
  (centre) => {
    const { specimen, diagnosis } = scan(centre);
    expect(diagnosis(specimen)).toBe('fine');
    for (const [flip, times, over] of [
      [true, 1, 1],
      [false, 1000, 1],
      [false, 1, 1000],
      [true, 25.4, 1],
      [true, 1, 10],
    ])
      expect(diagnosis(repaired(specimen, { flip, ratio: [over, times] }))).toEqual({ flip, ratio: [times, over] });
  },
);

test('landmarks that no repair would help are only called far', () => {
  const { specimen, diagnosis } = scan([100, 200, 50]);
  expect(diagnosis({ ...specimen, coordinates: specimen.coordinates.map((value) => value + 77) })).toBe('far');
  expect(diagnosis({ ...specimen, coordinates: specimen.coordinates.map((value) => value + 0.5) })).toBe('fine');
});
