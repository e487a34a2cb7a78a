import type { Point } from '../model/configuration.ts';

const LEAF = 16;

/**
 * A k-d tree over a point cloud, held in one array so that a worker can build it and hand it over: the vertex in the
 * middle of any range splits the rest of that range, along x, y and z in turn.
 */
export function buildPointTree(positions: Float32Array): Uint32Array {
  const order = new Uint32Array(positions.length / 3).map((_, index) => index);
  function split(start: number, end: number, axis: number): void {
    if (end - start <= LEAF) return;
    const middle = (start + end) >> 1;
    const value = (at: number) => positions[order[at] * 3 + axis];
    for (let low = start, high = end - 1; low < high;) {
      const pivot = value(middle);
      let left = low;
      let right = high;
      while (left <= right) {
        while (value(left) < pivot) left++;
        while (value(right) > pivot) right--;
        if (left > right) break;
        const swapped = order[left];
        order[left++] = order[right];
        order[right--] = swapped;
      }
      if (right < middle) low = left;
      if (left > middle) high = right;
    }
    split(start, middle, (axis + 1) % 3);
    split(middle + 1, end, (axis + 1) % 3);
  }
  split(0, order.length, 0);
  return order;
}

/** The `count` vertices nearest to `point`, nearest first. */
export function nearestVertices(positions: Float32Array, order: Uint32Array, point: Point, count: number) {
  const found: { vertex: number; distance: number }[] = [];
  const reach = () => (found.length < count ? Infinity : found[count - 1].distance);
  function consider(vertex: number): void {
    const at = vertex * 3;
    const distance = Math.sqrt(
      (positions[at] - point[0]) ** 2 + (positions[at + 1] - point[1]) ** 2 + (positions[at + 2] - point[2]) ** 2,
    );
    if (distance >= reach()) return;
    found.splice(found.findLastIndex((other) => other.distance <= distance) + 1, 0, { vertex, distance });
    if (found.length > count) found.pop();
  }
  function visit(start: number, end: number, axis: number): void {
    if (end - start <= LEAF) return order.subarray(start, end).forEach(consider);
    const middle = (start + end) >> 1;
    const beyond = point[axis] - positions[order[middle] * 3 + axis];
    const sides = [() => visit(start, middle, (axis + 1) % 3), () => visit(middle + 1, end, (axis + 1) % 3)];
    consider(order[middle]);
    sides[beyond < 0 ? 0 : 1]();
    if (Math.abs(beyond) < reach()) sides[beyond < 0 ? 1 : 0]();
  }
  visit(0, order.length, 0);
  return found;
}
