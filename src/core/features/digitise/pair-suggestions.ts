import { buildPointTree, nearestVertices } from '../../geometry/point-tree.ts';
import { add, distance, dot, length, lerp, normalised, scaled, subtract } from '../../geometry/vector.ts';
import { centroid, centroidSize, placedLandmarks, pointOf, type Point } from '../../model/configuration.ts';
import type { Study } from '../../model/study.ts';
import type { LandmarkPair, Template } from '../../model/template.ts';
import { digitisedMean } from './mean-shape.ts';

/** How far a mirrored landmark may land from its partner, as a share of the shape's radius. */
const ASYMMETRY = 0.12;
/** The share of the landmarks that must have a partner or lie on the midline for a shape to count as symmetric. */
const SYMMETRIC = 0.7;
const MOST_ANCHORS = 24;
const MOST_PROBES = 100;

interface Plane {
  readonly point: Point;
  readonly normal: Point;
}

const heightOver = ({ point, normal }: Plane, other: Point) => dot(subtract(other, point), normal);
const mirrored = (plane: Plane, point: Point) => subtract(point, scaled(plane.normal, 2 * heightOver(plane, point)));
const evenShare = <T>(items: readonly T[], most: number) =>
  items.filter((_, at) => at % Math.ceil(items.length / most) === 0);

function nearestAmong(points: readonly Point[]) {
  const positions = new Float32Array(points.flat());
  const tree = buildPointTree(positions);
  return (point: Point) => nearestVertices(positions, tree, point, 1)[0];
}

/** Points that are each other's nearest in the mirror, the one above the plane first. A midline point is its own. */
function matchesIn(plane: Plane, points: readonly Point[]): LandmarkPair[] {
  const nearest = nearestAmong(points);
  const partners = points.map((point) => nearest(mirrored(plane, point)));
  return partners.flatMap(({ vertex, distance: gap }, at): LandmarkPair[] => {
    const mutual = gap < ASYMMETRY && partners[vertex].vertex === at;
    return mutual && heightOver(plane, points[at]) >= heightOver(plane, points[vertex]) ? [[at, vertex]] : [];
  });
}

/** The plane of symmetry halves some pair, so the planes that halve likely pairs are tried, and the best is refined. */
function midplane(points: readonly Point[]): Plane | undefined {
  const nearest = nearestAmong(points);
  const probes = evenShare(points, MOST_PROBES);
  let best: { plane?: Plane; misfit: number } = { misfit: Infinity };
  for (const anchor of evenShare(points, MOST_ANCHORS)) {
    const unlike = (other: Point) => Math.abs(length(other) - length(anchor));
    const others = points.filter((other) => distance(anchor, other) > ASYMMETRY).sort((a, b) => unlike(a) - unlike(b));
    for (const other of others.slice(0, 40)) {
      const plane = { point: lerp(anchor, other, 0.5), normal: normalised(subtract(anchor, other)) };
      const misfit = probes.reduce(
        (sum, probe) => sum + Math.min(ASYMMETRY, nearest(mirrored(plane, probe)).distance),
        0,
      );
      if (misfit < best.misfit) best = { plane, misfit };
    }
  }
  let { plane } = best;
  for (let round = 0; plane && round < 3; round++) {
    const matches = matchesIn(plane, points).map(([a, b]) => [points[a], points[b]]);
    if (matches.length === 0) return undefined;
    plane = {
      point: scaled(matches.map(([a, b]) => lerp(a, b, 0.5)).reduce(add), 1 / matches.length),
      normal: normalised(matches.map(([a, b]) => subtract(a, b)).reduce(add)),
    };
  }
  return plane;
}

/**
 * Curves are matched whole, point for point: where semilandmarks lie close, the nearest in the mirror is often the
 * neighbour of the true partner. A curve may be its own match, along the midline or across it.
 */
function curveMatches(
  plane: Plane,
  curves: readonly (readonly number[])[],
  at: (index: number) => Point,
): LandmarkPair[] {
  const routes = curves.flatMap((curve) => [curve, curve.toReversed()]);
  const matches = curves.flatMap((curve) => {
    const misfit = (route: readonly number[]) =>
      curve.reduce((sum, index, step) => sum + distance(mirrored(plane, at(index)), at(route[step])), 0) / curve.length;
    const fitting = routes.filter((route) => route.length === curve.length && misfit(route) < ASYMMETRY);
    const [best] = fitting.sort((a, b) => misfit(a) - misfit(b));
    return best ? curve.map((index, step): LandmarkPair => [index, best[step]]) : [];
  });
  const partners = new Map(matches);
  return [...partners].filter(([a, b]) => partners.get(b) === a && heightOver(plane, at(a)) > heightOver(plane, at(b)));
}

/** Geometry cannot tell left from right; the pairs already made, or failing them the landmarks' names, can. */
function leftFirst(pairs: LandmarkPair[], template: Template): LandmarkPair[] {
  const saysLeft = (index: number) => Number(/left|(^|[^a-z])l([^a-z]|$)/i.test(template.landmarks[index].name));
  const known = new Set(template.pairs.map((pair) => pair.join()));
  const vote = (voice: (a: number, b: number) => number) =>
    pairs.reduce((sum, [a, b]) => sum + voice(a, b) - voice(b, a), 0);
  const order = vote((a, b) => Number(known.has(`${a},${b}`))) || vote(saysLeft) || vote((a, b) => Number(a < b));
  return order < 0 ? pairs.map(([a, b]) => [b, a]) : pairs;
}

/**
 * Left-right pairs that the mean shape's symmetry suggests, among landmarks that have no partner yet. The first of every
 * pair lies on the same side. Empty if the shape is not symmetric.
 */
export function suggestPairs(study: Study): LandmarkPair[] {
  const mean = digitisedMean(study);
  const placed = mean ? placedLandmarks(mean) : [];
  if (!mean || placed.length < 4) return [];
  const [centre, radius] = [centroid(mean), centroidSize(mean) / Math.sqrt(placed.length)];
  if (!(radius > 0)) return [];
  const pointsAt = (indices: number[]) =>
    indices.map((index) => scaled(subtract(pointOf(mean, index), centre), 1 / radius));
  const ofKind = (kind: string) => placed.filter((index) => study.template.landmarks[index].kind === kind);
  const [fixed, curve, surface] = ['fixed', 'curve', 'surface'].map(ofKind);
  const plane = midplane(pointsAt(fixed.length + curve.length >= 4 ? [...fixed, ...curve] : placed));
  if (!plane) return [];

  const loose = [fixed, surface].flatMap((indices) => {
    const matches = matchesIn(plane, pointsAt(indices));
    // Points spread at random find partners by chance, but never nearly all of them.
    const needed = indices === surface ? 0.95 : SYMMETRIC;
    if (new Set(matches.flat()).size < needed * indices.length) return [];
    return matches.filter(([a, b]) => a !== b).map(([a, b]): LandmarkPair => [indices[a], indices[b]]);
  });
  const curves = study.template.curves.map(({ landmarks }) => landmarks);
  const sliding = new Set(curve);
  const alongCurves = curveMatches(plane, curves, (index) => pointsAt([index])[0]);
  const pairs = [...loose, ...alongCurves.filter(([a, b]) => sliding.has(a) && sliding.has(b))];
  const taken = new Set(study.template.pairs.flat());
  return leftFirst(pairs, study.template)
    .filter(([a, b]) => !taken.has(a) && !taken.has(b))
    .sort((a, b) => Math.min(...a) - Math.min(...b));
}
