import { Quaternion, Vector3 } from 'three';
import type { Point } from '../../model/configuration.ts';
import type { View } from '../../model/view.ts';

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Half the width and half the height that a picture needs at the view's target to hold all the points. */
export function reachOfPoints(view: View, points: readonly Point[]): [across: number, up: number] {
  const turn = new Quaternion(...view.orientation).invert();
  const [target, scale] = [new Vector3(...view.target), new Vector3(...view.scale)];
  const nearing = Math.tan((view.fieldOfView * Math.PI) / 360) / view.zoom;
  let [across, up] = [0, 0];
  for (const point of points) {
    const { x, y, z } = new Vector3(...point).sub(target).multiply(scale).applyQuaternion(turn);
    const shrink = Math.max(0.1, 1 - z * nearing);
    [across, up] = [Math.max(across, Math.abs(x) / shrink), Math.max(up, Math.abs(y) / shrink)];
  }
  return [across, up];
}

/** The same eye with a wider or narrower lens, so that the perspective stays as it was. */
export function widened(view: View, factor: number): View {
  const fieldOfView = (Math.atan(Math.tan((view.fieldOfView * Math.PI) / 360) * factor) * 360) / Math.PI;
  return { ...view, zoom: view.zoom * factor, fieldOfView };
}

/**
 * Lays out `count` panels of one aspect in rows, as large as they fit and centred in `room`. Each keeps `foot` pixels
 * free below it. Without `columns`, the number that gives the largest panels is used.
 */
export function panelBoxes(room: Box, count: number, aspect: number, foot: number, columns?: number): Box[] {
  const heightWith = (across: number) =>
    Math.max(1, Math.floor(Math.min(room.width / across / aspect, room.height / Math.ceil(count / across) - foot)));
  let across = Math.min(columns ?? 1, count);
  if (columns === undefined)
    for (let tried = 2; tried <= count; tried++) if (heightWith(tried) > heightWith(across)) across = tried;
  const [height, width] = [heightWith(across), Math.max(1, Math.floor(room.width / across))];
  const top = room.y + (room.height - Math.ceil(count / across) * (height + foot)) / 2;
  return Array.from({ length: count }, (_, panel) => ({
    x: Math.round(room.x + (panel % across) * width),
    y: Math.round(top + Math.floor(panel / across) * (height + foot)),
    width,
    height,
  }));
}
