import Delaunator from 'delaunator';
import type { Size } from '../../../image/pixels.ts';
import { positionsOf } from '../../../image/plane.ts';
import {
  centroidSize,
  configurationOf,
  indicesUpTo,
  landmarkCount,
  type Configuration,
} from '../../../model/configuration.ts';
import { thinPlateSpline } from '../../../shape/spline.ts';
import type { WarpMesh } from './mesh-warp.ts';

/** The Delaunay triangles of `layout`. A whole morph shares one layout, so that no side flips between frames. */
export function triangleMesh(onCanvas: Configuration, inPhoto: Configuration, layout = onCanvas): WarpMesh {
  const { triangles } = new Delaunator(layout.coordinates);
  return { triangles, onCanvas: onCanvas.coordinates, inPhoto: inPhoto.coordinates };
}

/** Points on the canvas nearer than this share of their spread act as one: a spline would swirl to part them. */
const NEAR = 0.008;

function merged(onCanvas: Configuration, inPhoto: Configuration): Configuration[] {
  const reach = (NEAR * centroidSize(onCanvas)) / Math.sqrt(landmarkCount(onCanvas));
  const positions = positionsOf(onCanvas);
  const clusters: number[][] = [];
  positions.forEach(([x, y], point) => {
    const near = clusters.find(([first]) => Math.hypot(positions[first][0] - x, positions[first][1] - y) <= reach);
    if (near) near.push(point);
    else clusters.push([point]);
  });
  return [onCanvas, inPhoto].map(({ coordinates }) => {
    const mean = (cluster: number[], axis: number) =>
      cluster.reduce((sum, point) => sum + coordinates[2 * point + axis], 0) / cluster.length;
    return configurationOf(
      clusters.map((cluster) => [mean(cluster, 0), mean(cluster, 1)]),
      2,
    );
  });
}

/** The spline is worked out at the corners of about this many cells, and is linear within each. */
const CELLS = 60_000;

export function splineMesh(onCanvas: Configuration, inPhoto: Configuration, { width, height }: Size): WarpMesh {
  const cell = Math.max(3, Math.round(Math.sqrt((width * height) / CELLS)));
  const [columns, rows] = [Math.ceil(width / cell) + 1, Math.ceil(height / cell) + 1];
  const coordinates = new Float64Array(2 * columns * rows);
  const triangles = new Uint32Array(6 * (columns - 1) * (rows - 1));
  let filled = 0;
  for (const node of indicesUpTo(columns * rows)) {
    const [column, row] = [node % columns, Math.floor(node / columns)];
    coordinates[2 * node] = column * cell;
    coordinates[2 * node + 1] = row * cell;
    if (column === 0 || row === 0) continue;
    triangles.set([node, node - 1, node - columns, node - 1, node - columns, node - columns - 1], filled);
    filled += 6;
  }
  const [from, to] = merged(onCanvas, inPhoto);
  return {
    triangles,
    onCanvas: coordinates,
    inPhoto: thinPlateSpline(from, to).warp({ dims: 2, coordinates }).coordinates,
  };
}
