import { chained, inverse, transformConfiguration, type Transform } from '../../../geometry/transform.ts';
import type { Box, Colour, Size } from '../../../image/pixels.ts';
import { boxAround, positionsOf, shift, stretch, turn } from '../../../image/plane.ts';
import { resample } from '../../../image/resample.ts';
import { centroid, centroidSize, selectLandmarks, type Configuration } from '../../../model/configuration.ts';
import { parseLandmarkList } from '../../../model/landmark-list.ts';
import type { Photo } from '../../../model/photo.ts';
import { distanceBetween } from '../../../shape/fit.ts';
import { meanShape } from '../../../shape/procrustes.ts';
import { MODEL_POINTS } from './face-points.ts';

/** The two networks. Each takes a square picture of its own side. */
export interface FaceModel {
  faces(picture: Photo): Promise<(Box & { readonly score: number })[]>;
  /** The 68 points of a face that fills the picture. */
  points(picture: Photo): Promise<Configuration>;
}

const POINTS_SIDE = 112;
const GREY: Colour = [128, 128, 128, 255];

/** Each search turns the photo by `degrees` and brings it to `side` pixels. The last is for a face that is far away. */
const SEARCHES = [
  ...[0, 90, 270, 180, 45, 315, 135, 225].map((degrees) => ({ degrees, side: 320 })),
  { degrees: 0, side: 800 },
];

/** Looks at one face may differ by this share of its spread. */
const STEADY = 0.06;
/** Beyond this, the network is guessing. */
const LOST = 0.15;
/** The points span at least this share of the detector's box. On what is no upright face they shrink with each look. */
const LEAST_SPAN = 0.4;

const listed = (list: string) => parseLandmarkList(list, MODEL_POINTS);
const OPPOSITES = listed('17:1,27:18,28:31,36:32,46:43,48,47,40:37,42,41,55:49,60:56,65:61,68:66');
const EYES = ['37:42', '43:48'].map(listed);

const longestSide = ({ width, height }: Size) => Math.max(width, height);

/** Brings the square about a box onto a picture of `side` pixels, leaving `room` times the box's length. */
function framing({ x, y, width, height }: Box, side: number, room = 1): Transform {
  const steps = [
    shift(-x - width / 2, -y - height / 2),
    stretch(side / (room * longestSide({ width, height }))),
    shift(side / 2, side / 2),
  ];
  return steps.reduce(chained);
}

const square = (photo: Photo, transform: Transform, side: number) =>
  resample(photo, transform, { width: side, height: side }, GREY);

export interface FoundFace {
  /** In pixels of the photo. */
  readonly points: Configuration;
  /** How many faces were seen. The largest was taken. */
  readonly faces: number;
  /** The root-mean-square distance between several looks at the face and their mean, as a share of its spread. */
  readonly scatter: number;
  /** Why the points may be far off, if they may. */
  readonly doubt?: string;
}

/** Looks at the face with its eyes level, as it is and mirrored, and takes the mean, until that settles. */
async function pointsOn(photo: Photo, model: FaceModel, firstView: Transform) {
  const pointsIn = async (view: Transform) =>
    transformConfiguration(inverse(view), await model.points(square(photo, view, POINTS_SIDE)));
  let points = await pointsIn(firstView);
  let scatter = 0;
  for (const [round, rooms] of [[1.25], [1.15, 1.3], [1.15, 1.3], [1.15, 1.3]].entries()) {
    const before = points;
    const [[ax, ay], [bx, by]] = EYES.map((eye) => centroid(selectLandmarks(before, eye)));
    const level = turn((-Math.atan2(by - ay, bx - ax) * 180) / Math.PI, [0, 0]);
    const box = boxAround(positionsOf(transformConfiguration(level, before)));
    const looks: Configuration[] = [];
    for (const room of rooms) {
      const view = chained(level, framing(box, POINTS_SIDE, room));
      const mirrored = [view, stretch(-1, 1), shift(POINTS_SIDE, 0)].reduce(chained);
      looks.push(await pointsIn(view), selectLandmarks(await pointsIn(mirrored), OPPOSITES));
    }
    const mean = (points = meanShape(looks));
    const away = (look: Configuration) => distanceBetween(look, mean) / centroidSize(mean);
    scatter = Math.hypot(...looks.map(away)) / Math.sqrt(looks.length);
    if (scatter > LOST || (round > 0 && away(before) < STEADY)) break;
  }
  return { points, scatter };
}

function doubtAbout({ width, height }: Photo, points: Configuration, scatter: number): string | undefined {
  const outside = positionsOf(points).filter(([x, y]) => x < 0 || y < 0 || x > width || y > height);
  if (outside.length > 0) return 'the face runs off the photo';
  if (scatter > STEADY) return 'the model does not see the face clearly';
  return undefined;
}

/**
 * Finds the largest face. The detector can be surer of a face that is upside down than of the same face upright, so its
 * score does not tell which way is up: the first way on which the points come out steady does.
 */
export async function locateFace(photo: Photo, model: FaceModel): Promise<FoundFace | undefined> {
  let best: FoundFace | undefined;
  for (const { degrees, side } of SEARCHES) {
    const view = chained(framing({ ...photo, x: 0, y: 0 }, side, 1.2), turn(degrees, [side / 2, side / 2]));
    const faces = await model.faces(square(photo, view, side));
    const [box] = faces.toSorted((a, b) => b.width * b.height - a.width * a.height);
    if (!box) continue;
    const { points, scatter } = await pointsOn(photo, model, chained(view, framing(box, POINTS_SIDE)));
    const span = longestSide(boxAround(positionsOf(transformConfiguration(view, points)))) / longestSide(box);
    if (span < LEAST_SPAN || scatter > (best?.scatter ?? LOST)) continue;
    best = { points, scatter, faces: faces.length, doubt: doubtAbout(photo, points, scatter) };
    if (scatter <= STEADY) break;
  }
  return best;
}
