import type { Point } from '../model/configuration.ts';
import type { BareMesh } from '../model/mesh.ts';
import { cross, dot, length, subtract } from './vector.ts';

/** A node with more triangles than this is split when a search first reaches it. */
const LEAF = 24;
/** The triangles to a square of the first grid's side. A closed surface then puts about a third as many in a cell. */
const PER_CELL = 200;

/** Puts two zero bits between the bits of a small number. */
const SPREAD = Uint32Array.from({ length: 128 }, (_, value) =>
  [0, 1, 2, 3, 4, 5, 6].reduce((code, bit) => code | (((value >> bit) & 1) << (3 * bit)), 0),
);

function rangeOf(positions: Float32Array, axis: number): [low: number, length: number] {
  let [low, high] = [Infinity, -Infinity];
  for (let at = axis; at < positions.length; at += 3) {
    const value = positions[at];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high - low];
}

/** Each vertex's cell in a cubic grid, numbered along a Morton curve. */
function cellsOf(positions: Float32Array, levels: number): Uint32Array {
  const [[x, width], [y, depth], [z, height]] = [0, 1, 2].map((axis) => rangeOf(positions, axis));
  const scale = (2 ** levels * 0.999) / (Math.max(width, depth, height) || 1);
  const cells = new Uint32Array(positions.length / 3);
  for (let vertex = 0, at = 0; at < positions.length; vertex++, at += 3)
    cells[vertex] =
      SPREAD[((positions[at] - x) * scale) | 0] |
      (SPREAD[((positions[at + 1] - y) * scale) | 0] << 1) |
      (SPREAD[((positions[at + 2] - z) * scale) | 0] << 2);
  return cells;
}

/** A counting sort of the triangles by the cell of their first corner. Gives where each cell starts. */
function sortByCell(triangles: Uint32Array, cells: Uint32Array, cellCount: number, order: Uint32Array): Uint32Array {
  const starts = new Uint32Array(cellCount + 1);
  for (let at = 0; at < triangles.length; at += 3) starts[cells[triangles[at]]]++;
  for (let cell = 0; cell < cellCount; cell++) starts[cell + 1] += starts[cell];
  for (let at = triangles.length - 3; at >= 0; at -= 3) order[--starts[cells[triangles[at]]]] = at;
  return starts;
}

/**
 * A bounding-volume hierarchy for a mesh that gets only thousands of queries, where building a full one would be most of
 * the cost. One counting sort gives the upper levels, and the lower ones are made where searches go.
 */
export class TriangleTree {
  readonly positions: Float32Array;
  readonly triangles: Uint32Array;
  /** Where each triangle starts in `triangles`; a leaf holds a run of these. */
  readonly order: Uint32Array;
  /** The least x, y and z of each node, then the greatest. */
  boxes = new Float32Array(6 * 64);
  /** For a leaf, the start and the end of its run; otherwise the first of its two children, and 0. */
  links = new Uint32Array(2 * 64);
  #nodes = 1;

  /** Needs at least one triangle. */
  constructor({ positions, triangles }: BareMesh) {
    this.positions = positions;
    this.triangles = triangles;
    this.order = new Uint32Array(triangles.length / 3);
    const levels = Math.max(1, Math.min(7, Math.round(Math.log2(this.order.length / PER_CELL) / 2)));
    this.#makeRoom(this.order.length >> 4);
    this.#grow(0, sortByCell(triangles, cellsOf(positions, levels), 8 ** levels, this.order), 0, 8 ** levels);
  }

  get bytes(): number {
    const arrays = [this.positions, this.triangles, this.order, this.boxes, this.links];
    return arrays.reduce((sum, array) => sum + array.byteLength, 0);
  }

  /** The first of a node's two children, or 0 for a leaf. It may replace `boxes` and `links`. */
  children(node: number): number {
    const start = this.links[2 * node];
    const end = this.links[2 * node + 1];
    if (end === 0) return start;
    return end - start > LEAF ? this.#split(node, start, end) : 0;
  }

  #makeRoom(nodes: number): void {
    if (2 * nodes <= this.links.length) return;
    const [boxes, links] = [this.boxes, this.links];
    const room = Math.ceil(1.5 * nodes);
    (this.boxes = new Float32Array(6 * room)).set(boxes);
    (this.links = new Uint32Array(2 * room)).set(links);
  }

  #branch(node: number): number {
    const first = this.#nodes;
    this.#makeRoom((this.#nodes += 2));
    this.links[2 * node] = first;
    this.links[2 * node + 1] = 0;
    return first;
  }

  #grow(node: number, starts: Uint32Array, cell: number, cells: number): void {
    const start = starts[cell];
    const end = starts[cell + cells];
    if (cells === 1 || end - start <= LEAF) return this.#enclose(node, start, end);
    const half = cells >> 1;
    if (starts[cell + half] === start) return this.#grow(node, starts, cell + half, half);
    if (starts[cell + half] === end) return this.#grow(node, starts, cell, half);
    const first = this.#branch(node);
    this.#grow(first, starts, cell, half);
    this.#grow(first + 1, starts, cell + half, half);
    const { boxes } = this;
    for (let axis = 0; axis < 3; axis++) {
      boxes[6 * node + axis] = Math.min(boxes[6 * first + axis], boxes[6 * first + 6 + axis]);
      boxes[6 * node + 3 + axis] = Math.max(boxes[6 * first + 3 + axis], boxes[6 * first + 9 + axis]);
    }
  }

  #enclose(node: number, start: number, end: number): void {
    const { positions, triangles, order, boxes, links } = this;
    // prettier-ignore
    let x0 = Infinity, y0 = Infinity, z0 = Infinity, x1 = -Infinity, y1 = -Infinity, z1 = -Infinity;
    for (let rank = start; rank < end; rank++)
      for (let corner = order[rank], last = corner + 3; corner < last; corner++) {
        const at = triangles[corner] * 3;
        const x = positions[at];
        const y = positions[at + 1];
        const z = positions[at + 2];
        if (x < x0) x0 = x;
        if (x > x1) x1 = x;
        if (y < y0) y0 = y;
        if (y > y1) y1 = y;
        if (z < z0) z0 = z;
        if (z > z1) z1 = z;
      }
    const at = 6 * node;
    boxes[at] = x0;
    boxes[at + 1] = y0;
    boxes[at + 2] = z0;
    boxes[at + 3] = x1;
    boxes[at + 4] = y1;
    boxes[at + 5] = z1;
    links[2 * node] = start;
    links[2 * node + 1] = end;
  }

  /** Parts a leaf's triangles at the mean of their first corners, across its longest side. */
  #split(node: number, start: number, end: number): number {
    const { positions, triangles, order, boxes } = this;
    const side = (along: number) => boxes[6 * node + 3 + along] - boxes[6 * node + along];
    const axis = side(0) >= Math.max(side(1), side(2)) ? 0 : side(1) >= side(2) ? 1 : 2;
    let sum = 0;
    for (let rank = start; rank < end; rank++) sum += positions[triangles[order[rank]] * 3 + axis];
    const mean = sum / (end - start);
    let middle = start;
    for (let rank = start; rank < end; rank++) {
      const triangle = order[rank];
      if (positions[triangles[triangle] * 3 + axis] >= mean) continue;
      order[rank] = order[middle];
      order[middle++] = triangle;
    }
    if (middle === start || middle === end) middle = (start + end) >> 1;
    const first = this.#branch(node);
    this.#enclose(first, start, middle);
    this.#enclose(first + 1, middle, end);
    return first;
  }
}

/** A triangle faces a way if the cosine to its normal exceeds this. At 0, points would settle on the rims of thin bone. */
export const FACING = 0.3;

/** The point a + u (b − a) + v (c − a) of a triangle a, b, c. */
export interface TrianglePoint {
  /** Where the triangle starts in the mesh's `triangles`. */
  triangle: number;
  u: number;
  v: number;
}

interface Search extends TrianglePoint {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly facing: Point | undefined;
  squaredDistance: number;
}

export function cornersOf({ positions, triangles }: TriangleTree, triangle: number): [Point, Point, Point] {
  const corner = (at: number): Point => [positions[at], positions[at + 1], positions[at + 2]];
  return [corner(3 * triangles[triangle]), corner(3 * triangles[triangle + 1]), corner(3 * triangles[triangle + 2])];
}

function squaredDistanceToBox(boxes: Float32Array, node: number, { x, y, z }: Search): number {
  const at = 6 * node;
  const dx = x < boxes[at] ? boxes[at] - x : x > boxes[at + 3] ? x - boxes[at + 3] : 0;
  const dy = y < boxes[at + 1] ? boxes[at + 1] - y : y > boxes[at + 4] ? y - boxes[at + 4] : 0;
  const dz = z < boxes[at + 2] ? boxes[at + 2] - z : z > boxes[at + 5] ? z - boxes[at + 5] : 0;
  return dx * dx + dy * dy + dz * dz;
}

/** How far along a segment its nearest point lies, from the products of its direction with the point and itself. */
const shareOf = (product: number, square: number) => (product <= 0 ? 0 : product >= square ? 1 : product / square);

function tryTriangle({ positions, triangles }: TriangleTree, triangle: number, search: Search): void {
  const a = 3 * triangles[triangle];
  const b = 3 * triangles[triangle + 1];
  const c = 3 * triangles[triangle + 2];
  // prettier-ignore
  const px = search.x - positions[a], py = search.y - positions[a + 1], pz = search.z - positions[a + 2],
    bx = positions[b] - positions[a], by = positions[b + 1] - positions[a + 1], bz = positions[b + 2] - positions[a + 2],
    cx = positions[c] - positions[a], cy = positions[c + 1] - positions[a + 1], cz = positions[c + 2] - positions[a + 2];
  // prettier-ignore
  const bb = bx * bx + by * by + bz * bz, bc = bx * cx + by * cy + bz * cz, cc = cx * cx + cy * cy + cz * cz,
    pb = px * bx + py * by + pz * bz, pc = px * cx + py * cy + pz * cz;
  const area = bb * cc - bc * bc;
  const { facing } = search;
  if (facing) {
    const along = facing[0] * (by * cz - bz * cy) + facing[1] * (bz * cx - bx * cz) + facing[2] * (bx * cy - by * cx);
    if (!(along > FACING * Math.sqrt(area))) return;
  }
  let u = (pb * cc - pc * bc) / area;
  let v = (pc * bb - pb * bc) / area;
  if (!(u >= 0 && v >= 0 && u + v <= 1)) {
    // The nearest point is on an edge. Each is scored by its squared distance, less the part that all three share.
    const onB = shareOf(pb, bb);
    const onC = shareOf(pc, cc);
    const across = pc - pb - bc + bb;
    const span = bb - 2 * bc + cc;
    const between = shareOf(across, span);
    const scoreB = onB * (onB * bb - 2 * pb);
    const scoreC = onC * (onC * cc - 2 * pc);
    const far = bb - 2 * pb + between * (between * span - 2 * across) < Math.min(scoreB, scoreC);
    u = far ? 1 - between : scoreB <= scoreC ? onB : 0;
    v = far ? between : scoreB <= scoreC ? 0 : onC;
  }
  const squared = (px - u * bx - v * cx) ** 2 + (py - u * by - v * cy) ** 2 + (pz - u * bz - v * cz) ** 2;
  if (!(squared < search.squaredDistance)) return;
  search.squaredDistance = squared;
  search.triangle = triangle;
  search.u = u;
  search.v = v;
}

function descend(tree: TriangleTree, node: number, search: Search): void {
  const first = tree.children(node);
  if (first === 0) {
    const { links, order } = tree;
    for (let rank = links[2 * node]; rank < links[2 * node + 1]; rank++) tryTriangle(tree, order[rank], search);
    return;
  }
  const toFirst = squaredDistanceToBox(tree.boxes, first, search);
  const toSecond = squaredDistanceToBox(tree.boxes, first + 1, search);
  const swapped = toSecond < toFirst;
  if ((swapped ? toSecond : toFirst) < search.squaredDistance) descend(tree, swapped ? first + 1 : first, search);
  if ((swapped ? toFirst : toSecond) < search.squaredDistance) descend(tree, swapped ? first : first + 1, search);
}

/** The nearest point of the mesh; with a unit `facing`, of the triangles that are wound to face that way, if there are any. */
export function closestOnTree(tree: TriangleTree, point: Point, facing?: Point): TrianglePoint | undefined {
  const [x, y, z] = point;
  const search = { triangle: -1, u: NaN, v: NaN, x, y, z, facing, squaredDistance: Infinity };
  descend(tree, 0, search);
  return search.triangle < 0 ? undefined : search;
}

/** A line through an edge or a corner must not slip between the triangles that meet there. */
const SEAM = 1e-9;

/** Where the line through `point` crosses triangles that face along it, within `reach` either way (Möller and Trumbore 1997). */
export function crossingsOnTree(tree: TriangleTree, point: Point, direction: Point, reach: number): TrianglePoint[] {
  const crossings: TrianglePoint[] = [];
  function meetsBox(node: number): boolean {
    let [near, far] = [-reach, reach];
    for (let axis = 0; axis < 3; axis++) {
      const low = (tree.boxes[6 * node + axis] - point[axis]) / direction[axis];
      const high = (tree.boxes[6 * node + 3 + axis] - point[axis]) / direction[axis];
      if (Math.min(low, high) > near) near = Math.min(low, high);
      if (Math.max(low, high) < far) far = Math.max(low, high);
    }
    return near <= far + SEAM * reach;
  }
  function visit(node: number): void {
    if (!meetsBox(node)) return;
    const first = tree.children(node);
    if (first > 0) return [first, first + 1].forEach(visit);
    for (const triangle of tree.order.subarray(tree.links[2 * node], tree.links[2 * node + 1])) {
      const [a, b, c] = cornersOf(tree, triangle);
      const [toB, toC, toPoint] = [subtract(b, a), subtract(c, a), subtract(point, a)];
      const normal = cross(toB, toC);
      const slope = dot(normal, direction);
      if (!(slope > FACING * length(normal)) || Math.abs(dot(normal, toPoint)) > reach * slope) continue;
      const turn = cross(direction, toPoint);
      const [u, v] = [dot(toC, turn) / slope, -dot(toB, turn) / slope];
      if (u >= -SEAM && v >= -SEAM && u + v <= 1 + SEAM) crossings.push({ triangle, u, v });
    }
  }
  visit(0);
  return crossings;
}
