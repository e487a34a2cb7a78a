import { buildPointTree } from '../geometry/point-tree.ts';
import { add, dot, scaled } from '../geometry/vector.ts';
import {
  centroid,
  landmarkCount,
  pointOf,
  selectLandmarks,
  withPoints,
  type Configuration,
  type Point,
} from '../model/configuration.ts';
import type { DrawnCurve } from '../model/study.ts';
import { isClosed } from '../model/template.ts';
import { called } from '../shape/degeneracy.ts';
import { centredAndScaled, coincidentPairs, describeCoincident } from '../shape/spline.ts';
import { misfitWarnings, planeNear, requireOnMesh, type Ground } from './ground.ts';
import { curveTangents, freedomsOf, type Mover } from './least-energy.ts';
import type { SlidePlan } from './plan.ts';
import { inOrder, pointOnTrack, trackAlong, trackThrough, type Track } from './track.ts';

/** A specimen about to slide. Ignored landmarks are NaN in `shape`, and missing ones hold estimates. */
export interface PreparedSpecimen {
  /** Its place in the study, by which its mesh is found. */
  readonly specimen: number;
  readonly shape: Configuration;
  readonly missing: readonly number[];
  readonly drawn?: readonly DrawnCurve[];
}

/** A specimen on its surface, between rounds. */
export interface Seated extends PreparedSpecimen {
  /** x, y and z for each landmark; zero where none is needed. */
  readonly normals: Float64Array;
  /** Which way the surface must face at each landmark, laid out like `normals`. Default with `keepSide`: as it does now. */
  readonly facing?: Float64Array;
  readonly tracks: readonly Track[];
  readonly warnings: readonly string[];
}

/** Without a mesh, the plane through a point's nearest neighbours stands in for the surface. */
function normalsFromPoints(shape: Configuration, { roles, active }: SlidePlan): Float64Array {
  const normals = new Float64Array(3 * landmarkCount(shape));
  if (!roles.includes('surface')) return normals;
  const centred = centredAndScaled(shape, centroid(shape));
  const positions = new Float32Array(selectLandmarks(centred, active).coordinates);
  const tree = buildPointTree(positions);
  for (const landmark of active)
    if (roles[landmark] === 'surface')
      normals.set(planeNear(positions, tree, pointOf(centred, landmark)).normal, 3 * landmark);
  return normals;
}

function projected(shape: Configuration, landmarks: readonly number[], ground: Ground, facing?: Float64Array) {
  const [coordinates, normals] = [shape.coordinates.slice(), new Float64Array(shape.coordinates.length)];
  const gaps = landmarks.map((landmark) => {
    const way = facing && pointOf({ dims: 3, coordinates: facing }, landmark);
    const foot = ground.closest(pointOf(shape, landmark), way);
    for (let axis = 0; axis < 3; axis++) {
      coordinates[3 * landmark + axis] = foot.point[axis];
      normals[3 * landmark + axis] = foot.normal[axis];
    }
    return foot.distance;
  });
  return { shape: { ...shape, coordinates }, normals, gaps };
}

function presentAmong(landmarks: readonly number[], { missing }: PreparedSpecimen): number[] {
  const absent = new Set(missing);
  return landmarks.filter((landmark) => !absent.has(landmark));
}

const slidersOf = ({ active, roles }: SlidePlan) => active.filter((landmark) => roles[landmark] !== 'fixed');

function tracksOf(prepared: PreparedSpecimen, plan: SlidePlan, lines: Point[][]): Track[] {
  return plan.curves.flatMap((curve) => {
    const closed = isClosed({ landmarks: curve });
    const landmarks = presentAmong(closed ? curve.slice(0, -1) : curve, prepared);
    if (landmarks.length < 2) return [];
    const points = landmarks.map((landmark) => pointOf(prepared.shape, landmark));
    const drawn = lines.map((line) => trackAlong(line, landmarks, points, closed)).find(Boolean);
    return [drawn ?? trackThrough(landmarks, points, closed)];
  });
}

/** Checks a specimen against its mesh and puts it there. `lines` are the curves that were drawn on it. */
export function seat(prepared: PreparedSpecimen, plan: SlidePlan, ground?: Ground, lines: Point[][] = []): Seated {
  const { specimen, missing } = prepared;
  const twins = coincidentPairs(prepared.shape);
  const warnings = twins.length > 0 ? [`in ${called(prepared.shape, specimen)}, ${describeCoincident(twins)}.`] : [];
  const landmarks = presentAmong(plan.projectFixed ? plan.active : slidersOf(plan), prepared);
  if (ground) requireOnMesh(prepared.shape, landmarks, ground);
  const { shape, normals, gaps } = ground
    ? projected(prepared.shape, landmarks, ground)
    : { shape: prepared.shape, normals: normalsFromPoints(prepared.shape, plan), gaps: [] };
  warnings.push(...(ground?.warnings ?? []));
  if (gaps.length > 0) warnings.push(...misfitWarnings(shape, landmarks, gaps));
  const tracks = plan.holdOnCurves ? tracksOf({ specimen, missing, shape }, plan, lines) : [];
  return { specimen, missing, shape, normals, tracks, warnings };
}

/** One round for one specimen: along the tangents toward the target, and back onto the surface. */
export function slideOnce(seated: Seated, mover: Mover, plan: SlidePlan, ground?: Ground): Seated {
  const { dims } = seated.shape;
  const freedoms = freedomsOf(seated.shape, seated.normals, seated.missing, plan);
  const whole = { dims, coordinates: mover(seated.shape, freedoms) };
  const moves = new Map(
    plan.active.map((landmark, at) => [landmark, scaled(pointOf(whole, at), plan.step * plan.weights[landmark])]),
  );
  const places = new Map([...moves].map(([landmark, move]) => [landmark, add(pointOf(seated.shape, landmark), move)]));

  const tangents = seated.tracks.length > 0 ? curveTangents(seated.shape, plan) : undefined;
  const tracks = seated.tracks.map((track) => {
    const { landmarks } = track;
    const pinned = landmarks.map((landmark) => plan.roles[landmark] !== 'curve' || plan.weights[landmark] === 0);
    const wanted = landmarks.map(
      (landmark, at) =>
        track.stations[at] + dot(moves.get(landmark) ?? [0, 0, 0], tangents?.get(landmark) ?? [0, 0, 0]),
    );
    const stations = inOrder(track, wanted, pinned);
    landmarks.forEach((landmark, at) => pinned[at] || places.set(landmark, pointOnTrack(track, stations[at])));
    return { ...track, stations };
  });

  const moved = withPoints(seated.shape, places);
  if (!ground) return { ...seated, tracks, shape: moved, normals: normalsFromPoints(moved, plan) };
  const facing = seated.facing ?? (plan.keepSide ? seated.normals : undefined);
  const { shape, normals } = projected(moved, presentAmong(slidersOf(plan), seated), ground, facing);
  return { ...seated, tracks, shape, normals };
}
