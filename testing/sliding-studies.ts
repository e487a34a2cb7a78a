import { configurationOf, indicesUpTo } from '../src/core/model/configuration.ts';
import { seededRandom } from '../src/core/model/random.ts';

/** A sheet of (steps + 1)² vertices over u and v from −1 to 1. It faces along ∂u × ∂v. */
export function sheet(place, steps = 40) {
  const side = indicesUpTo(steps + 1).map((step) => (2 * step) / steps - 1);
  const positions = Float32Array.from(side.flatMap((v) => side.flatMap((u) => place(u, v))));
  const corners = indicesUpTo(steps * steps).flatMap((cell) => {
    const a = cell + Math.floor(cell / steps);
    return [a, a + 1, a + steps + 2, a, a + steps + 2, a + steps + 1];
  });
  return { positions, triangles: Uint32Array.from(corners) };
}

export const reversed = (mesh) => ({ ...mesh, triangles: mesh.triangles.toReversed() });

export function joined(first, second) {
  const shifted = second.triangles.map((vertex) => vertex + first.positions.length / 3);
  return {
    positions: Float32Array.from([...first.positions, ...second.positions]),
    triangles: Uint32Array.from([...first.triangles, ...shifted]),
  };
}

const CORNERS = [
  [-0.8, -0.8],
  [0.8, -0.8],
  [0.8, 0.8],
  [-0.8, 0.8],
  [0, 0.03],
];

/** Domes with five fixed landmarks, a curve of six points along one side, and a jittered square of surface points. */
export function domes({ specimens = 4, across = 6, seed = 1, roughness = 0, steps = 40 } = {}) {
  const random = seededRandom(seed);
  const jitter = (size) => size * (random.uniform() - 0.5);
  const made = indicesUpTo(specimens).map((index) => {
    const [height, lean, width] = [0.6 + jitter(0.2), jitter(0.2), 1 + jitter(0.2)];
    const [size, cos, sin] = [10 + 4 * index, Math.cos(index), Math.sin(index)];
    function place(u, v) {
      const z = height * Math.exp(-u * u - v * v) + lean * u * v + roughness * Math.sin(41 * u) * Math.sin(37 * v);
      return [size * (cos * width * u - sin * v) + 3 * index, size * (sin * width * u + cos * v), size * z];
    }
    const curve = indicesUpTo(6).map((step) => [-0.8 + (1.6 * (step + 1)) / 7 + jitter(0.1), -0.8]);
    const grid = (step) => (1.2 * step) / (across - 1) - 0.6 + jitter(0.4 / across);
    const surface = indicesUpTo(across ** 2).map((cell) => [grid(cell % across), grid(Math.floor(cell / across))]);
    const points = [...CORNERS, ...curve, ...surface].map(([u, v]) => place(u, v));
    return { shape: { ...configurationOf(points, 3), name: `dome ${index + 1}` }, mesh: sheet(place, steps) };
  });
  return {
    shapes: made.map(({ shape }) => shape),
    meshes: made.map(({ mesh }) => mesh),
    curves: [[0, 5, 6, 7, 8, 9, 10, 1]],
    surface: indicesUpTo(across ** 2).map((point) => point + 11),
  };
}
