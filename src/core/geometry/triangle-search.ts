import type { Point } from '../model/configuration.ts';
import type { TriangleTree } from './triangle-tree.ts';
import { cross, dot, length, subtract } from './vector.ts';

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
  const search = {
    triangle: -1,
    u: NaN,
    v: NaN,
    x: point[0],
    y: point[1],
    z: point[2],
    facing,
    squaredDistance: Infinity,
  };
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
