import { AmbientLight, DirectionalLight, Group, OrthographicCamera, PerspectiveCamera, type Object3D } from 'three';
import type { Bounds } from '../../core/model/mesh.ts';
import type { View } from '../../core/model/view.ts';
import { eyeDistance, reachOf } from './projector.ts';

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
