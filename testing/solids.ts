import { BoxGeometry, IcosahedronGeometry } from 'three';
import { mergeVertices } from 'three/addons/utils/BufferGeometryUtils.js';

function meshOf(geometry) {
  const welded = mergeVertices(geometry.deleteAttribute('normal').deleteAttribute('uv'));
  return { positions: welded.attributes.position.array, triangles: new Uint32Array(welded.index.array) };
}

export const ball = (radius = 1) => meshOf(new IcosahedronGeometry(radius, 20));

/** 2 by 2 in x and y, about the origin. */
export const slab = (thickness) => meshOf(new BoxGeometry(2, 2, thickness, 30, 30, 1));

/** Two meshes as one, in two pieces. */
export function together(first, second) {
  const shifted = second.triangles.map((vertex) => vertex + first.positions.length / 3);
  return {
    positions: new Float32Array([...first.positions, ...second.positions]),
    triangles: new Uint32Array([...first.triangles, ...shifted]),
  };
}
