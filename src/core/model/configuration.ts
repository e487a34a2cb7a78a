export type Dimensions = 2 | 3;

/** A point in space. In 2D, z is 0. */
export type Point = readonly [x: number, y: number, z: number];

/** Landmarks in 2D or 3D. Nothing changes a configuration once it is made. */
export interface Configuration {
  readonly dims: Dimensions;
  /** x, y and (in 3D) z of each landmark in turn; all NaN where a landmark is missing. */
  readonly coordinates: Float64Array;
  /** What messages call it. */
  readonly name?: string;
}

/** Called now and then by long work, with the share of it that is done, from 0 to 1. */
export type OnProgress = (done: number) => void;

export function landmarkCount({ coordinates, dims }: Configuration): number {
  return coordinates.length / dims;
}

export function isMissing({ coordinates, dims }: Configuration, landmark: number): boolean {
  return Number.isNaN(coordinates[landmark * dims]);
}

export const hasHoles = ({ coordinates }: Configuration): boolean => coordinates.includes(NaN);
export const isBlank = ({ coordinates }: Configuration): boolean => coordinates.every(Number.isNaN);

export const sameCoordinates = (a: Configuration, b: Configuration): boolean =>
  a.coordinates.every((value, at) => value === b.coordinates[at] || Object.is(value, b.coordinates[at]));

/** 0, 1, … up to but without `count`. */
export function indicesUpTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

export function missingLandmarks(shape: Configuration): number[] {
  return indicesUpTo(landmarkCount(shape)).filter((landmark) => isMissing(shape, landmark));
}

export function placedLandmarks(shape: Configuration): number[] {
  return indicesUpTo(landmarkCount(shape)).filter((landmark) => !isMissing(shape, landmark));
}

export function sharedLandmarks(shape: Configuration, target: Configuration): number[] {
  return placedLandmarks(shape).filter((landmark) => !isMissing(target, landmark));
}

export function pointOf({ coordinates, dims }: Configuration, landmark: number): Point {
  const at = landmark * dims;
  return [coordinates[at], coordinates[at + 1], dims === 3 ? coordinates[at + 2] : 0];
}

export function configurationOf(points: readonly (readonly number[])[], dims: Dimensions): Configuration {
  const coordinates = new Float64Array(points.length * dims);
  points.forEach((point, landmark) => {
    for (let axis = 0; axis < dims; axis++) coordinates[landmark * dims + axis] = point[axis];
  });
  return { dims, coordinates };
}

/** The given landmarks, in the given order. An index of -1 gives a missing landmark. */
export function selectLandmarks(shape: Configuration, landmarks: readonly number[]): Configuration {
  const { dims, name } = shape;
  const coordinates = new Float64Array(landmarks.length * dims);
  landmarks.forEach((from, to) => {
    for (let axis = 0; axis < dims; axis++)
      coordinates[to * dims + axis] = from < 0 ? NaN : shape.coordinates[from * dims + axis];
  });
  return { dims, coordinates, name };
}

/** A bare copy in which all other landmarks are missing, so that they count for nothing and keep their numbers. */
export function onlyLandmarks(shape: Configuration, isKept: (landmark: number) => boolean): Configuration {
  const slots = indicesUpTo(landmarkCount(shape)).map((landmark) => (isKept(landmark) ? landmark : -1));
  return selectLandmarks(shape, slots);
}

/** A copy with some landmarks moved. `null` empties a slot. */
export function withPoints<T extends Configuration>(shape: T, points: Iterable<readonly [number, Point | null]>): T {
  const coordinates = shape.coordinates.slice();
  for (const [landmark, point] of points)
    for (let axis = 0; axis < shape.dims; axis++) coordinates[landmark * shape.dims + axis] = point ? point[axis] : NaN;
  return { ...shape, coordinates };
}

/** As `withPoints`, with each point worked out from its landmark and its place in the list. */
export function withPointsAt<T extends Configuration>(
  shape: T,
  landmarks: readonly number[],
  pointAt: (landmark: number, at: number) => Point | null,
): T {
  const points = landmarks.map((landmark, at) => [landmark, pointAt(landmark, at)] as const);
  return withPoints(shape, points);
}

/** The mean of the landmarks that are present; NaN if none is. */
export function centroid({ coordinates, dims }: Configuration): Point {
  let [x, y, z, count] = [0, 0, 0, 0];
  for (let at = 0; at < coordinates.length; at += dims) {
    if (Number.isNaN(coordinates[at])) continue;
    x += coordinates[at];
    y += coordinates[at + 1];
    if (dims === 3) z += coordinates[at + 2];
    count++;
  }
  return [x / count, y / count, z / count];
}

/** The root of the summed squared distances from the centroid, over the landmarks that are present. */
export function centroidSize(shape: Configuration): number {
  const { coordinates, dims } = shape;
  const centre = centroid(shape);
  let sum = 0;
  for (let at = 0; at < coordinates.length; at += dims) {
    if (Number.isNaN(coordinates[at])) continue;
    for (let axis = 0; axis < dims; axis++) sum += (coordinates[at + axis] - centre[axis]) ** 2;
  }
  return Math.sqrt(sum);
}
