import { indicesUpTo, type Point } from '../model/configuration.ts';
import type { Mesh } from '../model/mesh.ts';
import { cornersOf, forEachNeighbour, vertexAt } from './mesh-graph.ts';
import { evenlySpaced, polylineLength } from './polyline.ts';
import type { SurfaceIndex, SurfacePoint } from './surface-index.ts';
import { add, distance, dot, length, lerp, normalised, scaled, subtract } from './vector.ts';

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
function edgePath(mesh: Mesh, from: SurfacePoint, to: SurfacePoint): Point[] | undefined {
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

/** How far a segment's middle may lie from the surface, as a share of the line's length. */
const SAG = 1 / 1000;
/** The widest crack or hole that a line steps over, as a share of its length. */
const CRACK = 1 / 8;
const MOST_HALVINGS = 10;
const TAUT_SEGMENTS = 32;
const TAUT_ROUNDS = 24;

export interface Draped {
  readonly line: Point[];
  /** False if the line leaps from one part of the surface to another. */
  readonly unbroken: boolean;
}

/** The two banks of a crack lie side by side and face one way; the two faces of a wall lie one behind the other. */
function areBanks(from: SurfacePoint, to: SurfacePoint): boolean {
  const across = normalised(subtract(to.point, from.point));
  const facing = normalised(add(from.normal, to.normal));
  return dot(from.normal, to.normal) > 0 && Math.abs(dot(across, facing)) < Math.SQRT1_2;
}

/** Lays a line onto the nearest surface, adding points until no segment leaves it. Its two ends stay where they are. */
function drape(guide: readonly Point[], surface: SurfaceIndex): Draped {
  const size = polylineLength(guide);
  const tolerance = Math.max(SAG * size, surface.spacing);
  const line = [guide[0]];
  let unbroken = true;
  function join(from: SurfacePoint, to: SurfacePoint, halvings: number): void {
    const gap = distance(from.point, to.point);
    if (gap === 0) return;
    if (gap > 2 * tolerance && halvings < MOST_HALVINGS) {
      const middle = surface.closest(lerp(from.point, to.point, 0.5));
      const advances = Math.max(distance(from.point, middle.point), distance(middle.point, to.point)) < 0.9 * gap;
      if (advances && middle.distance > tolerance) {
        join(from, middle, halvings + 1);
        return join(middle, to, halvings + 1);
      }
      if (!advances && (gap > CRACK * size || !areBanks(from, to))) unbroken = false;
    }
    line.push(to.point);
  }
  const feet = guide.map((point) => surface.closest(point));
  feet.slice(1).forEach((foot, at) => join(feet[at], foot, 0));
  line[Math.max(1, line.length - 1)] = guide[guide.length - 1];
  return { line, unbroken };
}

/** A short, smooth way over a mesh between two of its points: along the edges, then pulled taut. */
function tautPath(from: Point, to: Point, surface: SurfaceIndex): Point[] | undefined {
  if (surface.mesh.triangles.length === 0) return undefined;
  const edges = edgePath(surface.mesh, surface.closest(from), surface.closest(to));
  if (!edges) return undefined;
  const size = polylineLength(edges);
  const step = size / TAUT_SEGMENTS;
  const hugs = (a: Point, b: Point) => surface.closest(lerp(a, b, 0.5)).distance <= SAG * size;

  const line = [from];
  for (let at = 1; at < edges.length; at++) {
    const last = line[line.length - 1];
    const next = edges.at(at + 1);
    if (next && distance(last, next) < step && hugs(last, next)) continue;
    line.push(...evenlySpaced([last, edges[at]], 2 + Math.floor(distance(last, edges[at]) / step)).slice(1));
  }
  for (let round = 0; round < TAUT_ROUNDS; round++)
    for (let at = 1; at < line.length - 1; at++) {
      const { point } = surface.closest(lerp(line[at - 1], line[at + 1], 0.5));
      if (hugs(line[at - 1], point) && hugs(point, line[at + 1])) line[at] = point;
    }
  return line.with(-1, to);
}

export interface CurveOptions {
  readonly closed?: boolean;
  /** Without one, the curve runs free, as on a photo. */
  readonly surface?: SurfaceIndex;
}

/** A cubic between two handles, with its velocity at each. */
interface Span {
  readonly from: Point;
  readonly to: Point;
  readonly leaving: Point;
  readonly arriving: Point;
}

function sampled({ from, to, leaving, arriving }: Span, segments: number): Point[] {
  const chord = subtract(to, from);
  const inner = indicesUpTo(segments - 1).map((at) => {
    const t = (at + 1) / segments;
    const bend = add(scaled(leaving, t * (1 - t) ** 2), scaled(arriving, t * t * (t - 1)));
    return add(from, add(scaled(chord, t * t * (3 - 2 * t)), bend));
  });
  return [from, ...inner, to];
}

/** Centripetal Catmull-Rom spans, which neither loop nor overshoot between uneven handles (Yuksel et al. 2011). */
function spansThrough(handles: readonly Point[], closed: boolean): Span[] {
  const count = closed ? handles.length : handles.length - 1;
  const chords = indicesUpTo(count).map((at) => subtract(handles[(at + 1) % handles.length], handles[at]));
  const times = chords.map((chord) => Math.sqrt(length(chord)));
  const slopes = chords.map((chord, at) => scaled(chord, 1 / times[at]));
  function between(before: number, after: number): Point {
    const weighted = add(scaled(slopes[before], times[after]), scaled(slopes[after], times[before]));
    return scaled(weighted, 1 / (times[before] + times[after]));
  }
  function velocity(handle: number): Point {
    if (closed || (handle > 0 && handle < count)) return between((handle + count - 1) % count, handle % count);
    if (count === 1) return slopes[0];
    // An end keeps the bend of its neighbour, as a parabola would.
    const [span, inner] = handle === 0 ? [0, 1] : [count - 1, count - 1];
    return subtract(scaled(slopes[span], 2), velocity(inner));
  }
  return chords.map((_, at) => ({
    from: handles[at],
    to: handles[(at + 1) % handles.length],
    leaving: scaled(velocity(at), times[at]),
    arriving: scaled(velocity(at + 1), times[at]),
  }));
}

/** The span bowed so that it leaves and meets the surface at a tangent, which keeps it out of a hollow bone. */
function bowed(span: Span, surface: SurfaceIndex): Span {
  function flattened(velocity: Point, at: Point): Point {
    const { normal } = surface.closest(at);
    return scaled(normalised(subtract(velocity, scaled(normal, dot(velocity, normal)))), 1.2 * length(velocity));
  }
  return { ...span, leaving: flattened(span.leaving, span.from), arriving: flattened(span.arriving, span.to) };
}

function overSurface(span: Span, surface: SurfaceIndex, segments: number): Point[] {
  const direct = drape(sampled(span, segments), surface);
  if (direct.unbroken) return direct.line;
  const lifted = drape(sampled(bowed(span, surface), segments), surface);
  return lifted.unbroken ? lifted.line : (tautPath(span.from, span.to, surface) ?? direct.line);
}

const MOST_KEPT_SPANS = 512;
const keptSpans = new WeakMap<SurfaceIndex, Map<string, readonly Point[]>>();

/** Dragging a handle changes four spans at most; all others, of this curve and the rest, are found again here. */
function keptOverSurface(span: Span, surface: SurfaceIndex, segments: number): Point[] {
  const kept = keptSpans.get(surface) ?? new Map<string, readonly Point[]>();
  const key = [segments, ...Object.values(span)].join();
  const line = kept.get(key) ?? overSurface(span, surface, segments);
  kept.delete(key);
  keptSpans.set(surface, kept.set(key, line));
  const [oldest] = kept.keys();
  if (kept.size > MOST_KEPT_SPANS) kept.delete(oldest);
  return [...line];
}

/**
 * A smooth line through the handles, as one polyline for each handle and the next. On a surface it follows that surface,
 * around a wall and not through it; it leaps only a narrow crack, or between pieces that are not joined.
 */
export function curveSpans(handles: readonly Point[], { closed = false, surface }: CurveOptions = {}): Point[][] {
  const following = (at: number) => (closed ? handles[(at + 1) % handles.length] : handles.at(at + 1));
  const moves = handles.map((handle, at) => distance(handle, following(at) ?? [Infinity, 0, 0]) > 0);
  const distinct = handles.filter((_, at) => moves[at]);
  const spans = distinct.length < 2 ? [] : spansThrough(distinct, closed);
  const segments = Math.max(4, Math.min(surface ? 16 : 64, Math.ceil(1024 / handles.length)));
  let next = 0;
  return handles.slice(0, closed ? undefined : -1).map((handle, at) => {
    if (!moves[at]) return [handle, handle];
    const span = spans[next++];
    return surface ? keptOverSurface(span, surface, segments) : sampled(span, segments);
  });
}

/** `curveSpans` as one polyline. A closed one ends on its first point. */
export function surfaceCurve(handles: readonly Point[], options?: CurveOptions): Point[] {
  return [...handles.slice(0, 1), ...curveSpans(handles, options).flatMap((span) => span.slice(1))];
}
