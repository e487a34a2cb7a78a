import {
  chained,
  mirrors,
  transformConfiguration,
  transformOf,
  transformPoint,
  type Transform,
} from '../geometry/transform.ts';
import { cross, dot, length, subtract } from '../geometry/vector.ts';
import { isMissing, landmarkCount, pointOf, type Configuration, type Point } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { counted, listedLandmarks } from '../model/wording.ts';
import { called, requireLandmarks } from './degeneracy.ts';
import { axesFrom, type Axes } from './orientation.ts';

export interface Joint {
  /**
   * Landmarks of each structure, starting with the one at the joint. Three make the simple rotation, four the double
   * one about a hinge. In 2D two will do, and then no structure is ever turned over.
   */
  readonly first: readonly number[];
  readonly second: readonly number[];
  /** In degrees. The first structure turns by it about +z. */
  readonly angle: number;
}

export interface Articulation {
  /** The first structure's landmarks, then the second's. */
  readonly joined: Configuration;
  /** How each structure moved, for carrying its mesh. */
  readonly transforms: readonly [first: Transform, second: Transform];
  readonly warnings: string[];
}

/** Three landmarks within this many degrees of a line settle a plane poorly. */
const NEARLY_COLLINEAR = 5;

const Z: Point = [0, 0, 1];
const HALF_TURN_ABOUT_X = transformOf([1, 0, 0, 0, -1, 0, 0, 0, -1]);

function turnAboutZ(degrees: number): Transform {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return transformOf([cos, -sin, 0, sin, cos, 0, 0, 0, 1]);
}

function requireJoint({ first, second, angle }: Joint, dims: number): void {
  if (!Number.isFinite(angle)) throw new DataError(`the angle must be a number, not ${angle}.`);
  const allowed = dims === 3 ? [3, 4] : [2, 3];
  if (first.length !== second.length || !allowed.includes(first.length))
    throw new DataError(
      `a joint in ${dims}D takes ${allowed.join(' or ')} landmarks on each structure, ` +
        `not ${counted(first.length, 'landmark')} and ${second.length}.`,
    );
}

/** One structure of one specimen, with the landmarks that set its pose. */
function structureOf(shape: Configuration, landmarks: readonly number[], which: string, warnings: string[]) {
  requireLandmarks(landmarks, landmarkCount(shape), `the ${which} structure`);
  const who = `${called(shape, 'the specimen')}, ${which} structure`;
  const missing = landmarks.filter((landmark) => isMissing(shape, landmark));
  if (missing.length > 0) throw new DataError(`${who}: the joint needs the missing ${listedLandmarks(missing)}.`);
  const points = landmarks.map((landmark) => pointOf(shape, landmark));
  const [origin] = points;

  /** Axes from the joint along one of the landmarks, with another on the side of positive y. */
  function axes(along: number, toward: number): Axes {
    const arm = subtract(points[along], origin);
    const side = toward < points.length ? subtract(points[toward], origin) : cross(Z, arm);
    const three = listedLandmarks(landmarks.slice(0, 3));
    const found = axesFrom(arm, side);
    if (!found) throw new DataError(`${who}: ${three} are collinear or coincide, so they do not set a pose.`);
    const degrees = (Math.asin(Math.min(1, dot(found[1], side) / length(side))) * 180) / Math.PI;
    if (degrees < NEARLY_COLLINEAR)
      warnings.push(
        `In ${who}, ${three} are nearly collinear (${degrees.toFixed(1)}° from a line): its pose is unsure.`,
      );
    return found;
  }
  return { who, points, axes, posed: (rows: Axes) => transformOf(rows.flat(), origin) };
}

type Structure = ReturnType<typeof structureOf>;

function simplePoses(first: Structure, second: Structure): [Transform, Transform] {
  const lower = second.posed(second.axes(1, 2));
  return [first.posed(first.axes(1, 2)), second.points.length > 2 ? chained(lower, HALF_TURN_ABOUT_X) : lower];
}

function hingedPoses(first: Structure, second: Structure, warnings: string[]): [Transform, Transform] {
  const onHinge = ([along, side, normal]: Axes): Axes => [side, normal, along];
  let upper = first.posed(onHinge(first.axes(2, 1)));
  let lower = second.posed(onHinge(second.axes(1, 2)));
  if (transformPoint(upper, first.points[3])[1] < 0)
    [upper, lower] = [chained(upper, HALF_TURN_ABOUT_X), chained(lower, HALF_TURN_ABOUT_X)];
  if (transformPoint(lower, second.points[3])[1] > 0)
    warnings.push(
      `In ${second.who}, the fourth landmark lies on the first structure's side of the hinge (y > 0): ` +
        'the two ends of the hinge may be the wrong way round.',
    );
  return [upper, lower];
}

/** Turning a flat structure over, which a 2D map shows as a mirror image. */
function inPlane(transform: Transform): Transform {
  const [xx, xy, , x0, yx, yy, , y0] = transform;
  return transformOf([xx, xy, 0, yx, yy, 0, ...Z], [0, 0, 0], [x0, y0, 0]);
}

/** Joins two structures of one specimen at a chosen angle (Vidal-García et al. 2018). Each moves rigidly. */
export function articulate(first: Configuration, second: Configuration, joint: Joint): Articulation {
  const { dims, name } = first;
  if (second.dims !== dims)
    throw new DataError(`the first structure is in ${dims}D, but the second is in ${second.dims}D.`);
  requireJoint(joint, dims);
  const warnings: string[] = [];
  const upper = structureOf(first, joint.first, 'first', warnings);
  const lower = structureOf(second, joint.second, 'second', warnings);
  const poses = joint.first.length === 4 ? hingedPoses(upper, lower, warnings) : simplePoses(upper, lower);
  const [firstMove, secondMove] = [chained(poses[0], turnAboutZ(joint.angle)), poses[1]].map((pose, at) => {
    if (dims === 3) return pose;
    if (mirrors(inPlane(pose)))
      warnings.push(`In ${[upper, lower][at].who}, the landmarks were mirrored to face the joint.`);
    return inPlane(pose);
  });
  const coordinates = new Float64Array(first.coordinates.length + second.coordinates.length);
  coordinates.set(transformConfiguration(firstMove, first).coordinates);
  coordinates.set(transformConfiguration(secondMove, second).coordinates, first.coordinates.length);
  return { joined: { dims, coordinates, name }, transforms: [firstMove, secondMove], warnings };
}
