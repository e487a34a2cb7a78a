import { centroid, selectLandmarks, type Configuration } from '../../model/configuration.ts';
import { parseLandmarkList } from '../../model/landmark-list.ts';
import type { Photo } from '../../model/photo.ts';
import { meanShape } from '../../shape/procrustes.ts';
import { chained, inverse, transformConfiguration, type Transform } from '../../shape/transform.ts';
import type { Box, Colour } from '../pixels.ts';
import { boxAround, positionsOf, shift, stretch, turn } from '../plane.ts';
import { resample } from '../resample.ts';
import { MODEL_POINTS } from './face-points.ts';

/** The two networks. Each takes a square picture of its own side. */
export interface FaceModel {
  faces(picture: Photo): Promise<(Box & { readonly score: number })[]>;
  /** The 68 points of a face that fills the picture. */
  points(picture: Photo): Promise<Configuration>;
}

const FACES_SIDE = 320;
const POINTS_SIDE = 112;
const GREY: Colour = [128, 128, 128, 255];
/** A face found with less confidence may be lying on its side, so the other ways up are tried. */
const SURE = 0.75;

const listed = (list: string) => parseLandmarkList(list, MODEL_POINTS);
const OPPOSITES = listed('17:1,27:18,28:31,36:32,46:43,48,47,40:37,42,41,55:49,60:56,65:61,68:66');
const EYES = ['37:42', '43:48'].map(listed);

/** Brings the square about a box onto a picture of `side` pixels, leaving `room` times the box's length. */
function framing({ x, y, width, height }: Box, side: number, room = 1): Transform {
  const steps = [
    shift(-x - width / 2, -y - height / 2),
    stretch(side / (room * Math.max(width, height))),
    shift(side / 2, side / 2),
  ];
  return steps.reduce(chained);
}

const square = (photo: Photo, transform: Transform, side: number) =>
  resample(photo, transform, { width: side, height: side }, GREY);

async function largestFace(photo: Photo, model: FaceModel) {
  let best: { view: Transform; box: Box; score: number; faces: number } | undefined;
  for (const degrees of [0, 90, 270, 180]) {
    const view = chained(
      framing({ ...photo, x: 0, y: 0 }, FACES_SIDE, 1.2),
      turn(degrees, [FACES_SIDE / 2, FACES_SIDE / 2]),
    );
    const faces = await model.faces(square(photo, view, FACES_SIDE));
    const [box] = faces.toSorted((a, b) => b.width * b.height - a.width * a.height);
    if (box && box.score > (best?.score ?? 0)) best = { view, box, score: box.score, faces: faces.length };
    if (best && best.score > SURE) break;
  }
  return best;
}

export interface FoundFace {
  /** In pixels of the photo. */
  readonly points: Configuration;
  /** How many faces were seen. The largest was taken. */
  readonly faces: number;
}

/** Finds the largest face, then looks again with its eyes level, as it is and mirrored, and takes the mean. */
export async function locateFace(photo: Photo, model: FaceModel): Promise<FoundFace | undefined> {
  const face = await largestFace(photo, model);
  if (!face) return undefined;
  const pointsIn = async (view: Transform) =>
    transformConfiguration(inverse(view), await model.points(square(photo, view, POINTS_SIDE)));
  let points = await pointsIn(chained(face.view, framing(face.box, POINTS_SIDE)));
  for (const rooms of [[1.25], [1.15, 1.3]]) {
    const [[ax, ay], [bx, by]] = EYES.map((eye) => centroid(selectLandmarks(points, eye)));
    const level = turn((-Math.atan2(by - ay, bx - ax) * 180) / Math.PI, [0, 0]);
    const box = boxAround(positionsOf(transformConfiguration(level, points)));
    const looks: Configuration[] = [];
    for (const room of rooms) {
      const view = chained(level, framing(box, POINTS_SIDE, room));
      const mirrored = [view, stretch(-1, 1), shift(POINTS_SIDE, 0)].reduce(chained);
      looks.push(await pointsIn(view), selectLandmarks(await pointsIn(mirrored), OPPOSITES));
    }
    points = meanShape(looks);
  }
  return { points, faces: face.faces };
}
