import { Plane, Vector3 } from 'three';
import type { Suggestions } from '../../../core/features/digitise/suggestions.ts';
import type { SurfacePoint } from '../../../core/geometry/surface-index.ts';
import { dot, lerp, subtract } from '../../../core/geometry/vector.ts';
import {
  isMissing,
  landmarkCount,
  pointOf,
  withPoints,
  type Configuration,
  type Point,
} from '../../../core/model/configuration.ts';
import type { Bounds } from '../../../core/model/mesh.ts';
import { rememberLast } from '../../../core/model/remember.ts';
import type { Specimen } from '../../../core/model/study.ts';
import type { Template } from '../../../core/model/template.ts';
import type { ShownSpecimen } from '../../../store/features/digitise/shown-specimen.ts';
import { useDigitiser, useLive, type Clip } from '../../../store/features/digitise/state.ts';
import { usePreferences } from '../../../store/view/preferences.ts';
import { LANDMARK_PIXELS } from '../../objects/components.tsx';
import { landmarkRadius } from '../../objects/landmark-style.ts';
import { LIFT } from '../../objects/marks.ts';
import { currentProjector, type Pixel, type Projector, type Ray } from '../../view/camera.ts';
import type { Pointer } from '../../view/pointer-input.ts';

/** What stays in sight lies on its positive side. */
export const clipPlane = rememberLast((clip: Clip | undefined, bounds: Bounds | undefined): Plane | undefined => {
  if (!clip || !bounds) return undefined;
  const { normal, share } = clip;
  const half = subtract(bounds.max, bounds.min).reduce((sum, side, axis) => sum + Math.abs(side * normal[axis]) / 2, 0);
  return new Plane(
    new Vector3(...normal).negate(),
    dot(lerp(bounds.min, bounds.max, 0.5), normal) + half * (1 - 2 * share),
  );
});

const planeOf = ({ index }: ShownSpecimen) => clipPlane(useDigitiser.getState().clip, index?.bounds);

/** The first crossing of the part of the mesh that is not clipped away. */
function firstHit(shown: ShownSpecimen, { origin, direction }: Ray, far = Infinity): SurfacePoint | undefined {
  const plane = planeOf(shown);
  if (!plane) return shown.index?.firstHit(origin, direction, 0, far);
  const height = plane.distanceToPoint(new Vector3(...origin));
  const rate = dot(plane.normal.toArray(), direction);
  const [near, end] = rate > 0 ? [Math.max(0, -height / rate), far] : [0, Math.min(far, height / Math.abs(rate))];
  return end > near ? shown.index?.firstHit(origin, direction, near, end) : undefined;
}

export function hitUnder(shown: ShownSpecimen, { x, y }: Pick<Pointer, 'x' | 'y'>): SurfacePoint | undefined {
  return firstHit(shown, currentProjector().ray(x, y));
}

/** The point of the mesh under the pointer; in 2D, of the plane. None until the surface on show has loaded. */
export function pointUnder(shown: ShownSpecimen, pointer: Pick<Pointer, 'x' | 'y'>): Point | undefined {
  if (shown.specimen.dims === 3) return hitUnder(shown, pointer)?.point;
  if (shown.specimen.surface && !shown.loaded) return undefined;
  const [x, y] = currentProjector().unproject(pointer.x, pointer.y);
  return [x, y, 0];
}

/** Semilandmarks are drawn smaller, so they crowd the surface less. */
const crowdOf = rememberLast(({ landmarks }: Template) =>
  landmarks.reduce((sum, { kind }) => sum + (kind === 'fixed' ? 1 : 0.3), 0),
);

/** A photo's subject fills only part of it, and its detail is finer than a scan's. */
export const radiusOf = ({ bounds, template, loaded }: ShownSpecimen): number =>
  landmarkRadius(bounds, crowdOf(template)) * (loaded?.kind === 'photo' ? 0.5 : 1);

/** A fixed landmark's radius on screen, at a depth. */
export function pixelRadius(shown: ShownSpecimen, projector: Projector, depth: number): number {
  const [least, most] = LANDMARK_PIXELS;
  return (
    usePreferences.getState().landmarkSize *
    Math.max(least, Math.min(most, radiusOf(shown) / projector.pixelSize(depth)))
  );
}

/** Whether the mesh lies between the camera and a landmark there. */
export function isBehindSurface(shown: ShownSpecimen, projector: Projector, point: Point): boolean {
  if (!shown.index) return false;
  const { depth } = projector.project(point);
  const ray = projector.rayTo(point);
  const margin = LIFT * pixelRadius(shown, projector, depth) * projector.pixelSize(depth) + 2 * shown.index.spacing;
  return firstHit(shown, ray, ray.distance - margin) !== undefined;
}

/** Whether a landmark there is drawn bright. */
export function inSight(shown: ShownSpecimen, projector: Projector, point: Point): boolean {
  return (
    ['see-through', 'wireframe'].includes(usePreferences.getState().surface) ||
    !isBehindSurface(shown, projector, point)
  );
}

const shapeOf = rememberLast((specimen: Specimen, suggested: Suggestions, plane: Plane | undefined): Configuration => {
  const open = [...suggested.points].filter(([at]) => isMissing(specimen, at));
  const shape = suggested.points.size > 0 ? withPoints(specimen, open) : specimen;
  if (!plane) return shape;
  const coordinates = shape.coordinates.slice();
  const point = new Vector3();
  for (let at = 0; at < coordinates.length; at += 3)
    if (plane.distanceToPoint(point.fromArray(coordinates, at)) < 0) coordinates.fill(NaN, at, at + 3);
  return { dims: 3, coordinates };
});

export const liveSpecimen = (shown: ShownSpecimen): Specimen => useLive.getState().draft ?? shown.specimen;

/** Every point that is drawn: the landmarks as they are being dragged, and the suggestions, less what is clipped away. */
export const shownPoints = (shown: ShownSpecimen): Configuration =>
  shapeOf(liveSpecimen(shown), shown.suggestions, planeOf(shown));

/** Those of the points that are in sight and whose pixel passes the test, with their pixels. */
export function pointsWhere(
  shown: ShownSpecimen,
  shape: Configuration,
  test: (pixel: Pixel) => boolean,
): (Pixel & { at: number })[] {
  const projector = currentProjector();
  const pixel: Pixel = { x: 0, y: 0, depth: 0 };
  const found = [];
  for (let at = 0; at < landmarkCount(shape); at++) {
    const point = pointOf(shape, at);
    if (test(projector.project(point, pixel)) && inSight(shown, projector, point)) found.push({ ...pixel, at });
  }
  return found;
}

/** The nearest of the points that the pointer is on. Hidden ones do not count. */
export function pointAt(shown: ShownSpecimen, shape: Configuration, pointer: Pointer): number | undefined {
  const reach = pixelRadius(shown, currentProjector(), 0) + (pointer.touch ? 14 : 3);
  const gap = ({ x, y }: Pixel) => (x - pointer.x) ** 2 + (y - pointer.y) ** 2;
  return pointsWhere(shown, shape, (pixel) => gap(pixel) <= reach * reach).sort(
    (a, b) => gap(a) - gap(b) || a.depth - b.depth,
  )[0]?.at;
}

export const landmarkAt = (shown: ShownSpecimen, pointer: Pointer): number | undefined =>
  pointAt(shown, shownPoints(shown), pointer);
