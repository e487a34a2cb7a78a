import { transformConfiguration } from '../../../geometry/transform.ts';
import type { Size } from '../../../image/pixels.ts';
import { boxAround, cornersOf, positionsOf, stretch, type Position } from '../../../image/plane.ts';
import { shrink } from '../../../image/resample.ts';
import {
  centroidSize,
  configurationOf,
  isMissing,
  placedLandmarks,
  selectLandmarks,
  type Configuration,
} from '../../../model/configuration.ts';
import type { Photo } from '../../../model/photo.ts';
import { fit } from '../../../shape/fit.ts';
import { drawThrough, splineMesh, triangleMesh } from './mesh-warp.ts';

/** A canvas with landmarks on it, in pixels. */
export interface Pose extends Size {
  readonly landmarks: Configuration;
  /** Units per pixel, where they are known. */
  readonly scale?: number;
}

/** A photo with its landmarks, in pixels. */
export interface MarkedPhoto extends Photo, Pose {}

export interface WarpOptions {
  /** Default: 'triangles'. */
  readonly method?: 'triangles' | 'spline';
  /** Move, turn and scale the surroundings with the landmarks, and do not pin the photo's edges to the canvas's. */
  readonly align?: boolean;
  /** The pose whose Delaunay triangles to use. Default: the target. */
  readonly layout?: Pose;
}

/** Points on each side of the frame that hold the surroundings. */
const PINS = 4;

/** Points around the canvas, or further out where landmarks come near its edge or pass it. */
function pinsOf(pose: Pose, shape: Configuration): Configuration {
  const around = boxAround(positionsOf(shape), 0.02 * Math.max(pose.width, pose.height));
  const corners = cornersOf(boxAround([...cornersOf(pose), ...cornersOf(around)]));
  const pins = corners.flatMap(([x, y], side) => {
    const [nextX, nextY] = corners[(side + 1) % 4];
    return Array.from({ length: PINS }, (_, at): Position => [
      x + ((nextX - x) * at) / PINS,
      y + ((nextY - y) * at) / PINS,
    ]);
  });
  return configurationOf(pins, 2);
}

const joined = (shape: Configuration, pins: Configuration) =>
  configurationOf(
    [shape, pins].flatMap((each) => positionsOf(each)),
    2,
  );

/** Reshapes a photo so that its landmarks lie on the target's. Landmarks that either lacks are left out. */
export function warpPhoto(
  source: MarkedPhoto,
  target: Pose,
  { method, align, layout = target }: WarpOptions = {},
): Photo {
  const shared = placedLandmarks(source.landmarks).filter(
    (landmark) => !isMissing(target.landmarks, landmark) && !isMissing(layout.landmarks, landmark),
  );
  const [from, to, laid] = [source, target, layout].map(({ landmarks }) => selectLandmarks(landmarks, shared));
  const pins = pinsOf(target, to);
  const onCanvas = joined(to, pins);
  let inPhoto = joined(from, align ? transformConfiguration(fit(to, from).transform, pins) : pinsOf(source, from));
  let photo: Photo = source;
  // Bilinear samples would skip pixels of a much larger photo.
  const factor = centroidSize(to) / centroidSize(from);
  if (factor > 0.01 && factor < 0.6)
    [photo, inPhoto] = [shrink(source, factor), transformConfiguration(stretch(factor), inPhoto)];
  const mesh =
    method === 'spline'
      ? splineMesh(onCanvas, inPhoto, target)
      : triangleMesh(onCanvas, inPhoto, joined(laid, pinsOf(layout, laid)));
  return drawThrough(photo, mesh, target);
}
