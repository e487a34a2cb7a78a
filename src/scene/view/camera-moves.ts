import { Quaternion, Vector3 } from 'three';
import { lerp, normalised } from '../../core/geometry/vector.ts';
import type { Point } from '../../core/model/configuration.ts';
import type { View } from '../../core/model/view.ts';
import { currentView, setView } from '../../store/view/view.ts';
import type { Projector } from './projector.ts';

function turned(view: View, axis: Vector3, angle: number): View {
  const turn = new Quaternion().setFromAxisAngle(axis.normalize(), angle);
  return { ...view, orientation: new Quaternion(...view.orientation).multiply(turn).normalize().toArray() };
}

/** A drag across the height of the picture is a little over half a turn. The axes are the screen's, so there is no pole. */
export function orbited({ view, height }: Projector, dx: number, dy: number): View {
  return turned(view, new Vector3(-dy, -dx, 0), (1.2 * Math.PI * Math.hypot(dx, dy)) / height);
}

/** Turns the picture clockwise. */
export const rolled = (view: View, angle: number): View => turned(view, new Vector3(0, 0, 1), angle);

export function panned(projector: Projector, dx: number, dy: number): View {
  return { ...projector.view, target: projector.unproject(projector.width / 2 - dx, projector.height / 2 - dy) };
}

/** `anchor` keeps its place on the screen. Below 1, `factor` moves closer. */
export function zoomed(view: View, factor: number, anchor: Point = view.target): View {
  return { ...view, zoom: view.zoom * factor, target: lerp(anchor, view.target, factor) };
}

/** Turns by the least angle that puts the camera in this direction from its target. */
export function seenFrom(view: View, direction: Point): View {
  const orientation = new Quaternion(...view.orientation);
  const back = new Vector3(0, 0, 1).applyQuaternion(orientation);
  const turn = new Quaternion().setFromUnitVectors(back, new Vector3(...normalised(direction)));
  return { ...view, orientation: turn.multiply(orientation).toArray() };
}

const GLIDE_MS = 220;

/** Moves the camera there smoothly, so that the user keeps their bearings. Any other move of the camera ends it. */
export function glideTo(fields: Partial<View>): void {
  const from = currentView();
  const to = { ...from, ...fields };
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return setView(to);
  const started = performance.now();
  setView(from);
  let last = currentView();
  requestAnimationFrame(function step() {
    if (currentView() !== last) return;
    const share = 1 - Math.max(0, 1 - (performance.now() - started) / GLIDE_MS) ** 3;
    if (share === 1) return setView(to);
    setView({
      orientation: new Quaternion(...from.orientation).slerp(new Quaternion(...to.orientation), share).toArray(),
      target: lerp(from.target, to.target, share),
      zoom: from.zoom * (to.zoom / from.zoom) ** share,
    });
    last = currentView();
    requestAnimationFrame(step);
  });
}
