import { Triangle, Vector3 } from 'three';
import { hasMixedWinding, joinSeams, vertexNormals } from '../../geometry/normals.ts';
import { legAt } from './warp-sequence.ts';

/**
 * Blending two meshes' unit normals does not give the normals of the blended mesh. But an area-weighted normal is a sum
 * of cross products of edges, each edge is linear in the blend's share t, and so before it is normalised it is exactly
 *
 *     (1 − t)² N(a, a) + 2t(1 − t) N(a, b) + t² N(b, b)
 *
 * with N(a, b) the symmetrised cross products of a's edges with b's. Positions follow the same weights if the middle
 * term is their average. So ordinary morph targets, one for each shape and one between neighbours, light every frame
 * correctly.
 */
function mixedNormals(
  a: Float32Array,
  b: Float32Array,
  triangles: Uint32Array,
  scale: number,
  signs?: Int8Array,
): Float32Array {
  const normals = new Float32Array(a.length);
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const p = 3 * triangles[corner];
    const q = 3 * triangles[corner + 1];
    const r = 3 * triangles[corner + 2];
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      const ab = (a[q + u] - a[p + u]) * (b[r + v] - b[p + v]) - (a[q + v] - a[p + v]) * (b[r + u] - b[p + u]);
      const ba = (b[q + u] - b[p + u]) * (a[r + v] - a[p + v]) - (b[q + v] - b[p + v]) * (a[r + u] - a[p + u]);
      const part = (ab + ba) * scale;
      normals[p + axis] += signs ? signs[corner] * part : part;
      normals[q + axis] += signs ? signs[corner + 1] * part : part;
      normals[r + axis] += signs ? signs[corner + 2] * part : part;
    }
  }
  return normals;
}

/** For a mesh wound both ways: -1 at each corner whose triangle opposes its neighbours, and would cancel them. */
function windingSigns(positions: Float32Array, triangles: Uint32Array): Int8Array | undefined {
  if (!hasMixedWinding({ positions, triangles })) return undefined;
  const agreed = vertexNormals({ positions, triangles }, { anyWinding: true });
  const [triangle, own, shared] = [new Triangle(), new Vector3(), new Vector3()];
  return Int8Array.from(triangles, (vertex, corner) => {
    if (corner % 3 === 0) {
      [triangle.a, triangle.b, triangle.c].forEach((point, at) =>
        point.fromArray(positions, 3 * triangles[corner + at]),
      );
      triangle.getNormal(own);
    }
    return own.dot(shared.fromArray(agreed, 3 * vertex)) < 0 ? -1 : 1;
  });
}

/**
 * The terms above for a chain of shapes: first shape, first and second, second shape, and so on. They are not unit
 * vectors; dividing by the square of `size`, about the length of an edge, keeps them near 1 whatever the unit.
 */
export function blendNormals(shapes: readonly Float32Array[], faces: Uint32Array, size: number): Float32Array[] {
  const { triangles, shared } = joinSeams({ positions: shapes[0], triangles: faces });
  const signs = windingSigns(shapes[0], triangles);
  return Array.from({ length: 2 * shapes.length - 1 }, (_, term) =>
    shared(mixedNormals(shapes[Math.floor(term / 2)], shapes[Math.ceil(term / 2)], triangles, 1 / size ** 2, signs)),
  );
}

/** The weight of each term of `blendNormals` at a position among the shapes. They sum to 1. */
export function blendWeights(position: number, shapes: number): number[] {
  if (shapes === 1) return [1];
  const { leg, share } = legAt(position, shapes);
  const weights = Array.from({ length: 2 * shapes - 1 }, () => 0);
  weights.splice(2 * leg, 3, (1 - share) ** 2, 2 * share * (1 - share), share ** 2);
  return weights;
}
