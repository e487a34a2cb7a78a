import { Quaternion, Vector3 } from 'three';
import { add, distance, dot, normalised, scaled, subtract } from '../../core/geometry/vector.ts';
import type { Point } from '../../core/model/configuration.ts';
import type { Bounds } from '../../core/model/mesh.ts';
import { rememberLast } from '../../core/model/remember-last.ts';
import type { View } from '../../core/model/view.ts';
import { useView } from '../../store/view/view.ts';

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
export function eyeDistance({ zoom, fieldOfView }: View): number {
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
export function reachOf(view: View, bounds?: Bounds): number {
  const far = bounds ? distance(bounds.min, view.target) + 3 * distance(bounds.min, bounds.max) : NaN;
  return Math.max(Number.isFinite(far) ? far * Math.max(...view.scale) : 0, 4 * view.zoom);
}

const projectorFor = rememberLast((...args: ConstructorParameters<typeof Projector>) => new Projector(...args));

/** For the view on screen. */
export function currentProjector(): Projector {
  const { view, width, height, subject } = useView.getState();
  return projectorFor(view, width, height, subject?.bounds);
}
