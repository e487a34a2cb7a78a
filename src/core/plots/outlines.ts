import Delaunator from 'delaunator';

export type PlanePoint = readonly [x: number, y: number];

/** A hull; an ellipse that holds 95% of a normal population; or a 95% confidence ellipse of the mean. */
export type Outline = 'none' | 'hull' | 'ellipse' | 'confidence';

const OUTSIDE = 0.05;
const ELLIPSE_SIDES = 72;

function ellipse(points: readonly PlanePoint[], squaredRadius: number): PlanePoint[] {
  const sum = (term: (point: PlanePoint) => number) => points.reduce((total, point) => total + term(point), 0);
  const centre = [0, 1].map((axis) => sum((point) => point[axis]) / points.length);
  const covariance = (a: number, b: number) =>
    sum((p) => (p[a] - centre[a]) * (p[b] - centre[b])) / (points.length - 1);
  // The Cholesky factor of the covariance takes a circle to the ellipse.
  const wide = Math.sqrt(covariance(0, 0));
  const lean = wide > 0 ? covariance(0, 1) / wide : 0;
  const tall = Math.sqrt(Math.max(0, covariance(1, 1) - lean ** 2));
  const radius = Math.sqrt(squaredRadius);
  return Array.from({ length: ELLIPSE_SIDES }, (_, side) => {
    const angle = (2 * Math.PI * side) / ELLIPSE_SIDES;
    const [u, v] = [radius * Math.cos(angle), radius * Math.sin(angle)];
    return [centre[0] + wide * u, centre[1] + lean * u + tall * v];
  });
}

/** The corners of a polygon around the points. Empty if they are too few: a hull needs two, an ellipse three. */
export function outlineOf(points: readonly PlanePoint[], outline: Outline): PlanePoint[] {
  const n = points.length;
  if (outline === 'none' || n < (outline === 'hull' ? 2 : 3)) return [];
  if (outline === 'ellipse') return ellipse(points, -2 * Math.log(OUTSIDE));
  // Hotelling's T², whose F quantile has a closed form in two dimensions.
  if (outline === 'confidence') return ellipse(points, ((n - 1) / n) * (OUTSIDE ** (-2 / (n - 2)) - 1));
  const unit = [0, 1].map((axis) => points.reduce((most, p) => Math.max(most, Math.abs(p[axis] - points[0][axis])), 0));
  const scaled = points.flatMap((point) => point.map((value, axis) => (value - points[0][axis]) / (unit[axis] || 1)));
  return Array.from(new Delaunator(Float64Array.from(scaled)).hull, (corner) => points[corner]);
}
