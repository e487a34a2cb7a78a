import { indicesUpTo, type Point } from '../model/configuration.ts';
import type { SurfaceIndex } from './surface-index.ts';
import { drape, tautPath } from './surface-path.ts';
import { add, distance, dot, length, normalised, scaled, subtract } from './vector.ts';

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
  const between = (before: number, after: number) =>
    scaled(
      add(scaled(slopes[before], times[after]), scaled(slopes[after], times[before])),
      1 / (times[before] + times[after]),
    );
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
