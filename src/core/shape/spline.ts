import { inverse, Matrix } from 'ml-matrix';
import { mirrors, transformOf, turnedInsideOut } from '../geometry/transform.ts';
import { denseMatrix, multiply, Panels, type DenseMatrix } from '../linalg/dense.ts';
import { withScratch } from '../linalg/kernels.ts';
import { radialMatrix, radialSum } from '../linalg/radial.ts';
import {
  centroid,
  centroidSize,
  indicesUpTo,
  landmarkCount,
  pointOf,
  selectLandmarks,
  sharedLandmarks,
  type Configuration,
  type OnProgress,
  type Point,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { verticesOf, withVertices, type Mesh } from '../model/mesh.ts';
import { counted, landmarkNumber, listed } from '../model/wording.ts';

/** Points closer than this share of the centroid size count as one. */
const COINCIDENT = 1e-10;
/** A configuration thinner than this share of its length counts as flat. */
const FLAT = 1e-7;
const NEEDS_DISTINCT = 'and a thin-plate spline needs distinct points.';

/** The points that a spline starts from, checked, centred and scaled to size 1 so that units do not matter. */
interface SplineSource {
  readonly name?: string;
  /** Which landmarks of the original configuration `points` holds. */
  readonly landmarks: readonly number[];
  readonly points: Configuration;
  readonly centre: Point;
  readonly size: number;
  /** Indices into `points` of the corners of a large triangle (2D) or tetrahedron (3D). */
  readonly anchors: readonly number[];
}

function sourceFault(name: string | undefined, cause: string): DataError {
  return new DataError(name === undefined ? cause : `in "${name}", ${cause}`);
}

/** Moves `centre` to the origin and divides by `size`. */
export function centredAndScaled({ dims, coordinates }: Configuration, centre: Point, size = 1): Configuration {
  const moved = new Float64Array(coordinates.length);
  for (let at = 0; at < moved.length; at += dims)
    for (let axis = 0; axis < dims; axis++) moved[at + axis] = (coordinates[at + axis] - centre[axis]) / size;
  return { dims, coordinates: moved };
}

/** The pairs of landmarks that lie on each other. Missing ones are left out. */
export function coincidentPairs(shape: Configuration): [number, number][] {
  const reach = COINCIDENT * centroidSize(shape);
  const points = indicesUpTo(landmarkCount(shape)).map((landmark) => pointOf(shape, landmark));
  // Sorted along a slanted line, so that rows of points along an axis do not tie.
  const along = points.map(([x, y, z]) => 0.48 * x + 0.6 * y + 0.64 * z);
  const order = indicesUpTo(points.length).filter((landmark) => !Number.isNaN(along[landmark]));
  order.sort((a, b) => along[a] - along[b]);
  const pairs: [number, number][] = [];
  order.forEach((a, rank) => {
    for (let next = rank + 1; next < order.length && along[order[next]] - along[a] <= reach; next++) {
      const b = order[next];
      if (Math.hypot(...points[a].map((value, axis) => value - points[b][axis])) > reach) continue;
      pairs.push(a < b ? [a, b] : [b, a]);
      break;
    }
  });
  return pairs.sort(([a], [b]) => a - b);
}

/** "landmarks 3 and 7 coincide", from 0-based pairs. */
export function describeCoincident(pairs: readonly (readonly number[])[]): string {
  const [first, ...others] = pairs.map(([a, b]) => `${landmarkNumber(a)} and ${landmarkNumber(b)}`);
  return `landmarks ${first} coincide${others.length > 0 ? ` (as do ${listed(others.map((pair) => pair.replace(' and ', '-')))})` : ''}`;
}

/** Picks each corner as far as can be from the span of those before it. Stops short if the points span no more. */
function findAnchors({ dims, coordinates }: Configuration): number[] {
  const left = coordinates.slice();
  const vector = (point: number) => left.subarray(point * dims, (point + 1) * dims);
  const anchors: number[] = [];
  let length = 0;
  while (anchors.length <= dims) {
    let [farthest, reach] = [0, 0];
    for (let point = 0; point * dims < left.length; point++) {
      let square = 0;
      for (let axis = 0; axis < dims; axis++) square += left[point * dims + axis] ** 2;
      if (square > reach) [farthest, reach] = [point, square];
    }
    length = Math.max(length, reach);
    if (!(reach > FLAT ** 2 * length)) break;
    const corner = vector(farthest).slice();
    for (let at = 0; at < left.length; at += dims) {
      let share = 0;
      for (let axis = 0; axis < dims; axis++) share += (left[at + axis] * corner[axis]) / reach;
      for (let axis = 0; axis < dims; axis++) left[at + axis] -= (anchors.length === 0 ? 1 : share) * corner[axis];
    }
    anchors.push(farthest);
  }
  return anchors;
}

/** Refuses landmarks that are too few, coincide, or lie in one plane or line. */
export function splineSource(
  shape: Configuration,
  landmarks: readonly number[] = indicesUpTo(landmarkCount(shape)),
): SplineSource {
  const { dims, name } = shape;
  const given = counted(landmarks.length, 'landmark');
  if (landmarks.length <= dims)
    throw sourceFault(name, `a thin-plate spline has ${given} to go by, and in ${dims}D it needs ${dims + 1}.`);
  const chosen = selectLandmarks(shape, landmarks);
  const pairs = coincidentPairs(chosen).map((pair) => pair.map((index) => landmarks[index]));
  if (pairs.length > 0) throw sourceFault(name, `${describeCoincident(pairs)}, ${NEEDS_DISTINCT}`);
  const frame = { centre: centroid(chosen), size: centroidSize(chosen) };
  const points = centredAndScaled(chosen, frame.centre, frame.size);
  const anchors = findAnchors(points);
  const where = anchors.length === 3 ? 'in one plane' : 'on one line';
  if (anchors.length <= dims)
    throw sourceFault(name, `the landmarks lie ${where}, so they do not determine a ${dims}D thin-plate spline.`);
  return { name, landmarks, points, anchors, ...frame };
}

/** The rows (1, x, y, z), on which an affine map acts as a matrix. */
function homogeneous(points: Configuration): DenseMatrix {
  const { dims, coordinates } = points;
  const rows = denseMatrix(landmarkCount(points), dims + 1);
  for (let row = 0; row < rows.rows; row++) {
    rows.values[row * (dims + 1)] = 1;
    for (let axis = 0; axis < dims; axis++) rows.values[row * (dims + 1) + 1 + axis] = coordinates[row * dims + axis];
  }
  return rows;
}

function tooClose({ points, landmarks, name }: SplineSource, point: number): Error {
  const here = pointOf(points, point);
  const gaps = landmarks.map((_, other) =>
    other === point ? Infinity : Math.hypot(...pointOf(points, other).map((value, axis) => value - here[axis])),
  );
  const pair = [point, gaps.indexOf(Math.min(...gaps))]
    .map((index) => landmarkNumber(landmarks[index]))
    .sort((a, b) => a - b);
  return sourceFault(name, `landmarks ${pair.join(' and ')} all but coincide, ${NEEDS_DISTINCT}`);
}

/**
 * The spline's equations, factored. The anchors take up the affine part, and the kernel between the other points, less
 * its affine interpolation from the anchors, is positive definite (Beatson, Light and Billings 2000). So one Cholesky
 * factor L serves in 2D and 3D. It lives in the kernels' memory, until the enclosing `withScratch` ends.
 */
class BendingSystem {
  /** Turns the anchors' images into the matrix of the affine map that takes them there. */
  readonly affineFromAnchors: DenseMatrix;
  readonly #source: SplineSource;
  readonly #others: number[];
  /** The barycentric coordinates of the other points among the anchors. */
  readonly #shares: DenseMatrix;
  readonly #lower: Panels;

  constructor(source: SplineSource) {
    this.#source = source;
    this.#others = indicesUpTo(source.landmarks.length).filter((point) => !source.anchors.includes(point));
    const anchors = selectLandmarks(source.points, source.anchors);
    const others = selectLandmarks(source.points, this.#others);
    const corners = source.anchors.length;
    const inverted = inverse(Matrix.from1DArray(corners, corners, homogeneous(anchors).values));
    this.affineFromAnchors = denseMatrix(corners, corners, Float64Array.from(inverted.to1DArray()));
    this.#shares = multiply(homogeneous(others), this.affineFromAnchors);

    const shares = Panels.of(this.#shares);
    const cross = radialMatrix(others, anchors).addProduct(shares, radialMatrix(anchors, anchors), { scale: -0.5 });
    const subtract = { scale: -1, lower: true };
    // Read and packed again, so that the columns which pad it are zero.
    const crossed = Panels.of(cross.read());
    this.#lower = radialMatrix(others).addProduct(shares, crossed, subtract).addProduct(crossed, shares, subtract);
    const failed = this.#lower.factor();
    if (failed >= 0) throw tooClose(source, this.#others[failed]);
  }

  /** What the energies of the source at size 1 must be multiplied by, to be those of the source as it was given. */
  get energyScale(): number {
    return this.#source.size ** (this.#source.points.dims === 3 ? -1 : -2);
  }

  /** Takes one column of values at the points for each function; gives a row for each, whose squares sum to its energy. */
  whiten({ columns, values }: DenseMatrix): Panels {
    const { anchors } = this.#source;
    const bends = denseMatrix(columns, this.#others.length);
    this.#others.forEach((point, index) => {
      for (let column = 0; column < columns; column++) {
        let bend = values[point * columns + column];
        for (let corner = 0; corner < anchors.length; corner++)
          bend -= this.#shares.values[index * anchors.length + corner] * values[anchors[corner] * columns + column];
        bends.values[column * bends.columns + index] = bend;
      }
    });
    return Panels.of(bends).solveForward(this.#lower);
  }

  /** The spline's weight at each point (rows) for each function (columns). Overwrites `whitened`. */
  weights(whitened: Panels): DenseMatrix {
    const { anchors, landmarks } = this.#source;
    const solved = whitened.solveBackward(this.#lower).read();
    const atAnchors = multiply(solved, this.#shares).values;
    const weights = denseMatrix(landmarks.length, solved.rows);
    for (let column = 0; column < solved.rows; column++) {
      this.#others.forEach((point, index) => {
        weights.values[point * solved.rows + column] = solved.values[column * solved.columns + index];
      });
      anchors.forEach((point, corner) => {
        weights.values[point * solved.rows + column] = -atAnchors[column * anchors.length + corner];
      });
    }
    return weights;
  }
}

function sumOfSquares(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value * value, 0);
}

/** The bending-energy matrix B of the source at size 1: the energy of a target Y is the trace of YᵀBY. */
export function bendingEnergyMatrix(source: SplineSource): DenseMatrix {
  const count = source.landmarks.length;
  const identity = denseMatrix(count, count);
  for (let point = 0; point < count; point++) identity.values[point * (count + 1)] = 1;
  return withScratch(() => {
    const root = new BendingSystem(source).whiten(identity);
    return Panels.zeros(count, count).addProduct(root, root, { lower: true }).read(true);
  });
}

/** The bending energy from the source to each of `shapes`, which hold the same landmarks. */
export function bendingEnergies(source: SplineSource, shapes: readonly Configuration[]): number[] {
  return withScratch(() => {
    const system = new BendingSystem(source);
    return shapes.map(({ dims, coordinates }) => {
      const values = denseMatrix(coordinates.length / dims, dims, coordinates);
      return withScratch(() => sumOfSquares(system.whiten(values).read().values) * system.energyScale);
    });
  });
}

export interface ThinPlateSpline {
  /** The images of any points. Missing points stay missing. */
  warp(points: Configuration, onProgress?: OnProgress): Configuration;
  /** The trace of YᵀBY, for the kernel −r in 3D and r² log r in 2D. Zero for an affine map. */
  readonly bendingEnergy: number;
}

/** A solved spline as plain data, which can be sent to a worker. */
export interface SplineCoefficients {
  /** The source points, moved by `centre` and divided by `size`. */
  readonly points: Configuration;
  readonly centre: Point;
  readonly size: number;
  /** One vector for each source point. */
  readonly weights: Float64Array;
  /** The affine part, as a matrix that the row (1, x, y, z) multiplies. */
  readonly affine: Float64Array;
  readonly bendingEnergy: number;
}

function describe(shape: Configuration, role: string): string {
  const called = shape.name === undefined ? `the ${role}` : `"${shape.name}"`;
  return `${called} has ${counted(landmarkCount(shape), 'landmark')} in ${shape.dims}D`;
}

export function solveSpline(from: Configuration, to: Configuration): SplineCoefficients {
  if (from.dims !== to.dims || from.coordinates.length !== to.coordinates.length)
    throw new DataError(`${describe(from, 'source')}, but ${describe(to, 'target')}.`);
  const { dims } = from;
  const shared = sharedLandmarks(from, to);
  const source = splineSource(from, shared);
  const { points, anchors, centre, size } = source;
  const target = selectLandmarks(to, shared);
  return withScratch(() => {
    const system = new BendingSystem(source);
    const whitened = system.whiten(denseMatrix(shared.length, dims, target.coordinates));
    const bendingEnergy = sumOfSquares(whitened.read().values) * system.energyScale;
    const weights = system.weights(whitened).values;
    const bent = radialSum(selectLandmarks(points, anchors), points, weights);
    const rest = selectLandmarks(target, anchors).coordinates.map((value, at) => value - bent[at]);
    const affine = multiply(system.affineFromAnchors, denseMatrix(dims + 1, dims, rest)).values;
    return { points, centre, size, weights, affine, bendingEnergy };
  });
}

export function applySpline(
  spline: Omit<SplineCoefficients, 'bendingEnergy'>,
  shape: Configuration,
  onProgress?: OnProgress,
): Configuration {
  const { dims } = spline.points;
  if (shape.dims !== dims) throw new DataError(`a ${dims}D spline cannot warp ${shape.dims}D points.`);
  const { affine } = spline;
  const { coordinates: from } = centredAndScaled(shape, spline.centre, spline.size);
  const coordinates = radialSum({ dims, coordinates: from }, spline.points, spline.weights, onProgress);
  for (let at = 0; at < from.length; at += dims)
    for (let axis = 0; axis < dims; axis++) {
      let value = affine[axis];
      for (let along = 0; along < dims; along++) value += from[at + along] * affine[(along + 1) * dims + axis];
      coordinates[at + axis] += value;
    }
  return { dims, coordinates, name: shape.name };
}

/**
 * The smoothest map that takes each landmark of `from` to that of `to` (Bookstein 1989). Landmarks missing on either
 * side are left out. Refuses a source whose points coincide, or lie in one plane (3D) or on one line (2D).
 */
export function thinPlateSpline(from: Configuration, to: Configuration): ThinPlateSpline {
  const spline = solveSpline(from, to);
  return { warp: (points, onProgress) => applySpline(spline, points, onProgress), bendingEnergy: spline.bendingEnergy };
}

/** The mesh on its warped vertices. If the spline mirrors, the triangles are rewound, so that they still face outward. */
export function onWarpedVertices(mesh: Mesh, coordinates: Float64Array, { affine }: SplineCoefficients): Mesh {
  const warped = { ...withVertices(mesh, coordinates), axes: undefined };
  return mirrors(transformOf(affine.subarray(3))) ? turnedInsideOut(warped) : warped;
}

/** A copy of a mesh under the thin-plate spline from one 3D configuration to another, with its colours and texture. */
export function warpMesh(mesh: Mesh, from: Configuration, to: Configuration, onProgress?: OnProgress): Mesh {
  const spline = solveSpline(from, to);
  return onWarpedVertices(mesh, applySpline(spline, verticesOf(mesh), onProgress).coordinates, spline);
}
