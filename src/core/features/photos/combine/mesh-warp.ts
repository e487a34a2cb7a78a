import Delaunator from 'delaunator';
import { blankPhoto, wordsOf, type Size } from '../../../image/pixels.ts';
import { positionsOf } from '../../../image/plane.ts';
import {
  centroidSize,
  configurationOf,
  indicesUpTo,
  landmarkCount,
  type Configuration,
} from '../../../model/configuration.ts';
import type { Photo } from '../../../model/photo.ts';
import { thinPlateSpline } from '../../../shape/spline.ts';

/** Triangles that tile a canvas. Each corner has a place on the canvas and one in the photo, as x and y in turn. */
export interface WarpMesh {
  readonly triangles: Uint32Array;
  readonly onCanvas: Float64Array;
  readonly inPhoto: Float64Array;
}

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

const EVEN_BYTES = 0x00ff00ff;

/** Between two pixels, `share` 256ths of the way. Two channels are worked at once. */
function lerp(a: number, b: number, share: number): number {
  const rest = 256 - share;
  const even = (Math.imul(a & EVEN_BYTES, rest) + Math.imul(b & EVEN_BYTES, share) + 0x00800080) >>> 8;
  const odd = Math.imul((a >>> 8) & EVEN_BYTES, rest) + Math.imul((b >>> 8) & EVEN_BYTES, share) + 0x00800080;
  return (even & EVEN_BYTES) | (odd & ~EVEN_BYTES);
}

/** As `lerp`, with the colours weighted by their alpha. */
function lerpWeighted(a: number, b: number, share: number): number {
  const second = (b >>> 24) * share;
  const alpha = (a >>> 24) * (256 - share) + second;
  return alpha === 0 ? 0 : (lerp(a, b, Math.round((256 * second) / alpha)) & 0xffffff) | (((alpha + 128) >> 8) << 24);
}

/** Fills `to` from `start` to `end` with bilinear samples along a line of the photo. The edges continue outward. */
function sampleSpan(
  from: Int32Array,
  { width, height }: Size,
  to: Int32Array,
  start: number,
  end: number,
  u: number,
  v: number,
  du: number,
  dv: number,
): void {
  const right = (width - 1) * 256;
  const bottom = (height - 1) * 256;
  for (let at = start; at < end; at++, u += du, v += dv) {
    const x = u < 0 ? 0 : u > right ? right : u | 0;
    const y = v < 0 ? 0 : v > bottom ? bottom : v | 0;
    const corner = (y >> 8) * width + (x >> 8);
    const across = x < right ? 1 : 0;
    const down = y < bottom ? width : 0;
    const a = from[corner];
    const b = from[corner + across];
    const c = from[corner + down];
    const d = from[corner + down + across];
    to[at] =
      (a & b & c & d) >>> 24 === 255
        ? lerp(lerp(a, b, x & 255), lerp(c, d, x & 255), y & 255)
        : lerpWeighted(lerpWeighted(a, b, x & 255), lerpWeighted(c, d, x & 255), y & 255);
  }
}

const signed = ({ buffer, byteOffset, length }: Uint32Array) => new Int32Array(buffer, byteOffset, length);

/** Draws a photo through a mesh. Neighbours work out their common side alike, so no pixel falls between them. */
export function drawThrough(photo: Photo, { triangles, onCanvas: p, inPhoto: q }: WarpMesh, size: Size): Photo {
  const result = blankPhoto(size);
  const [from, to] = [signed(wordsOf(photo)), signed(wordsOf(result))];
  const { width, height } = size;
  const crossing = (upper: number, lower: number, y: number) =>
    p[upper] + ((y - p[upper + 1]) / (p[lower + 1] - p[upper + 1])) * (p[lower] - p[upper]);
  for (let corner = 0; corner < triangles.length; corner += 3) {
    let a = 2 * triangles[corner],
      b = 2 * triangles[corner + 1],
      c = 2 * triangles[corner + 2];
    if (p[a + 1] > p[b + 1]) [a, b] = [b, a];
    if (p[b + 1] > p[c + 1]) [b, c] = [c, b];
    if (p[a + 1] > p[b + 1]) [a, b] = [b, a];
    const bx = p[b] - p[a],
      by = p[b + 1] - p[a + 1],
      cx = p[c] - p[a],
      cy = p[c + 1] - p[a + 1];
    const area = bx * cy - cx * by;
    const per = Math.abs(area) < 1e-9 ? 0 : 256 / area;
    const ux = ((q[b] - q[a]) * cy - (q[c] - q[a]) * by) * per;
    const uy = ((q[c] - q[a]) * bx - (q[b] - q[a]) * cx) * per;
    const vx = ((q[b + 1] - q[a + 1]) * cy - (q[c + 1] - q[a + 1]) * by) * per;
    const vy = ((q[c + 1] - q[a + 1]) * bx - (q[b + 1] - q[a + 1]) * cx) * per;
    const last = Math.min(height, Math.ceil(p[c + 1] - 0.5));
    for (let row = Math.max(0, Math.ceil(p[a + 1] - 0.5)); row < last; row++) {
      const y = row + 0.5;
      const long = crossing(a, c, y);
      const short = y < p[b + 1] ? crossing(a, b, y) : crossing(b, c, y);
      const start = Math.max(0, Math.ceil(Math.min(long, short) - 0.5));
      const end = Math.min(width, Math.ceil(Math.max(long, short) - 0.5));
      const dx = start + 0.5 - p[a],
        dy = y - p[a + 1];
      // In 256ths of a pixel from the first pixel's centre, with a half added so that cutting off rounds.
      const u = q[a] * 256 - 127.5 + ux * dx + uy * dy;
      const v = q[a + 1] * 256 - 127.5 + vx * dx + vy * dy;
      sampleSpan(from, photo, to, row * width + start, row * width + end, u, v, ux, vx);
    }
  }
  return result;
}
