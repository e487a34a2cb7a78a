import {
  AmbientLight,
  DirectionalLight,
  Group,
  OrthographicCamera,
  PerspectiveCamera,
  Quaternion,
  Vector3,
  type Object3D,
} from 'three';
import { add, distance, dot, lerp, normalised, scaled, subtract } from '../../core/geometry/vector.ts';
import type { Point } from '../../core/model/configuration.ts';
import type { Bounds } from '../../core/model/mesh.ts';
import { rememberLast } from '../../core/model/remember.ts';
import type { View } from '../../core/model/view.ts';
import { currentView, setView, useView } from '../../store/view/view.ts';

export interface Ray {
  readonly origin: Point;
  readonly direction: Point;
}

/** In CSS pixels from the top left; `depth` is the distance beyond the target, away from the camera. */
export interface Pixel {
  x: number;
  y: number;
  depth: number;
}

/** From the camera to its target; infinite in an orthographic view. */
function eyeDistance({ zoom, fieldOfView }: View): number {
  return zoom / Math.tan((fieldOfView * Math.PI) / 360);
}

/** Goes between the scene and the screen in 64 bits, without a camera object. */
export class Projector {
  readonly view: View;
  readonly width: number;
  readonly height: number;
  readonly right: Point;
  readonly up: Point;
  /** Toward the camera. */
  readonly back: Point;
  readonly #eye: number;
  readonly #bounds?: Bounds;

  constructor(view: View, width: number, height: number, bounds?: Bounds) {
    const turn = new Quaternion(...view.orientation);
    const turned = (...axis: Point): Point => new Vector3(...axis).applyQuaternion(turn).toArray();
    this.view = view;
    this.width = width;
    this.height = height;
    this.right = turned(1, 0, 0);
    this.up = turned(0, 1, 0);
    this.back = turned(0, 0, 1);
    this.#eye = eyeDistance(view);
    this.#bounds = bounds;
  }

  /** Scene units to a pixel, at a depth. Not positive behind the camera. */
  pixelSize(depth = 0): number {
    return ((2 * this.view.zoom) / this.height) * (1 + depth / this.#eye);
  }

  /** NaN for a point that is missing or behind the camera. Pass `into` in a loop, to allocate nothing. */
  project(point: Point, into: Pixel = { x: 0, y: 0, depth: 0 }): Pixel {
    const { right, up, back } = this;
    const { target, scale } = this.view;
    const x = (point[0] - target[0]) * scale[0];
    const y = (point[1] - target[1]) * scale[1];
    const z = (point[2] - target[2]) * scale[2];
    into.depth = -(x * back[0] + y * back[1] + z * back[2]);
    const pixel = this.pixelSize(into.depth);
    const size = pixel > 0 ? pixel : NaN;
    into.x = this.width / 2 + (x * right[0] + y * right[1] + z * right[2]) / size;
    into.y = this.height / 2 - (x * up[0] + y * up[1] + z * up[2]) / size;
    return into;
  }

  unproject(x: number, y: number, depth = 0): Point {
    const size = this.pixelSize(depth);
    const across = add(scaled(this.right, (x - this.width / 2) * size), scaled(this.up, (this.height / 2 - y) * size));
    const [dx, dy, dz] = subtract(across, scaled(this.back, depth));
    const { target, scale } = this.view;
    return add(target, [dx / scale[0], dy / scale[1], dz / scale[2]]);
  }

  /** From the camera, or in an orthographic view from in front of the whole subject. */
  ray(x: number, y: number): Ray {
    const start = Number.isFinite(this.#eye) ? -this.#eye : -reachOf(this.view, this.#bounds);
    const origin = this.unproject(x, y, start);
    return { origin, direction: normalised(subtract(this.unproject(x, y), origin)) };
  }

  /** The ray that passes through a point, and how far along it the point lies. */
  rayTo(point: Point): Ray & { readonly distance: number } {
    const { x, y } = this.project(point);
    const ray = this.ray(x, y);
    return { ...ray, distance: dot(subtract(point, ray.origin), ray.direction) };
  }
}

/** A distance from the target within which everything lies, with room for what is drawn around the subject. */
function reachOf(view: View, bounds?: Bounds): number {
  const far = bounds ? distance(bounds.min, view.target) + 3 * distance(bounds.min, bounds.max) : NaN;
  return Math.max(Number.isFinite(far) ? far * Math.max(...view.scale) : 0, 4 * view.zoom);
}

const projectorFor = rememberLast((...args: ConstructorParameters<typeof Projector>) => new Projector(...args));

/** For the view on screen. */
export function currentProjector(): Projector {
  const { view, width, height, subject } = useView.getState();
  return projectorFor(view, width, height, subject?.bounds);
}

/** A key light from the upper left, as in scientific drawing, with a fill and a rim. They turn with the camera. */
const LIGHTS = [
  { colour: '#fffaf2', strength: 2.3, from: [-0.55, 0.7, 0.9] },
  { colour: '#e8f0ff', strength: 0.6, from: [0.9, -0.35, 0.55] },
  { colour: '#ffffff', strength: 0.5, from: [0.5, 0.6, -0.6] },
] as const;

/** The camera and the lights of a `View`. Add it to a scene, beside the group that holds the content. */
export class CameraRig extends Group {
  readonly #perspective = new PerspectiveCamera();
  readonly #orthographic = new OrthographicCamera();
  camera: PerspectiveCamera | OrthographicCamera = this.#perspective;

  constructor() {
    super();
    this.add(new AmbientLight('#ffffff', 0.55));
    for (const { colour, strength, from } of LIGHTS) {
      const light = new DirectionalLight(colour, strength);
      light.position.fromArray(from);
      this.add(light);
    }
  }

  /** Points `camera` as the view says, and stretches `content` by its scale. Everything near `bounds` is in range. */
  update(view: View, aspect: number, bounds?: Bounds, content?: Object3D): void {
    const reach = reachOf(view, bounds);
    const eye = view.fieldOfView > 0 ? eyeDistance(view) : reach;
    const { zoom } = view;
    const range = { near: Math.max(eye - reach, view.fieldOfView > 0 ? eye / 100 : 0), far: eye + reach };
    const edges = { left: -zoom * aspect, right: zoom * aspect, top: zoom, bottom: -zoom };
    this.camera =
      view.fieldOfView > 0
        ? Object.assign(this.#perspective, range, { fov: view.fieldOfView, aspect })
        : Object.assign(this.#orthographic, range, edges);
    this.quaternion.fromArray(view.orientation);
    this.camera.quaternion.copy(this.quaternion);
    this.camera.position.fromArray(view.target);
    this.camera.translateZ(eye);
    this.camera.updateProjectionMatrix();
    this.camera.updateMatrixWorld();
    content?.scale.fromArray(view.scale);
    content?.position.fromArray(view.target.map((at, axis) => at * (1 - view.scale[axis])));
  }
}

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
