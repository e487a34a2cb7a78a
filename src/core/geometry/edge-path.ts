import type { Point } from '../model/configuration.ts';
import type { Mesh } from '../model/mesh.ts';
import { cornersOf, forEachNeighbour, vertexAt } from './mesh-graph.ts';
import type { SurfacePoint } from './surface-index.ts';
import { distance } from './vector.ts';

interface Step {
  readonly vertex: number;
  readonly point: Point;
  readonly walked: number;
  /** `walked`, plus the straight distance that is left. */
  readonly bound: number;
  readonly previous?: Step;
}

/** Keeps a search between two pieces that never meet under a second. */
const MOST_VERTICES = 200_000;

function push(heap: Step[], step: Step): void {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1].bound > step.bound; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[at] = step;
}

function pop(heap: Step[]): Step | undefined {
  const [least] = heap;
  const last = heap.pop();
  if (!last || heap.length === 0) return last;
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1].bound < heap[child].bound) child++;
    if (heap[child].bound >= last.bound) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = last;
  return least;
}

/** The shortest way between two points of a mesh along its edges, by A*. Undefined if none is found. */
export function edgePath(mesh: Mesh, from: SurfacePoint, to: SurfacePoint): Point[] | undefined {
  const goals = cornersOf(mesh, to.triangle);
  const best = new Map<number, number>();
  const heap: Step[] = [];
  function reach(vertex: number, previous?: Step): void {
    const point = vertexAt(mesh, vertex);
    const walked = (previous?.walked ?? 0) + distance(previous?.point ?? from.point, point);
    if (walked >= (best.get(vertex) ?? Infinity)) return;
    best.set(vertex, walked);
    push(heap, { vertex, point, walked, bound: walked + distance(point, to.point), previous });
  }
  for (const corner of cornersOf(mesh, from.triangle)) reach(corner);
  while (best.size < MOST_VERTICES) {
    const step = pop(heap);
    if (!step) break;
    if (goals.includes(step.vertex)) {
      const back = [to.point];
      for (let at: Step | undefined = step; at; at = at.previous) back.push(at.point);
      return [from.point, ...back.reverse()];
    }
    if (step.walked === best.get(step.vertex)) forEachNeighbour(mesh, step.vertex, (next) => reach(next, step));
  }
  return undefined;
}
