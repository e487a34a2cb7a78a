import { Group, Scene, WebGLRenderer, type Object3D } from 'three';
import type { Box } from '../../../core/features/record/figure-layout.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Bounds } from '../../../core/model/mesh.ts';
import type { View } from '../../../core/model/view.ts';
import { CameraRig } from '../../view/camera.ts';
import type { Context2D } from './backdrop.ts';

/** Larger pictures are drawn in tiles, which any graphics card can hold with antialiasing. */
const TILE = 2048;

/** Draws an object off screen at any size, lit as in the view. It takes a WebGL context only while it is in use. */
export class PictureRenderer {
  readonly #rig = new CameraRig();
  readonly #content = new Group();
  readonly #scene = new Scene().add(this.#rig, this.#content);
  #renderer?: WebGLRenderer;

  constructor(object: Object3D) {
    this.#content.add(object);
  }

  #tile(width: number, height: number): HTMLCanvasElement {
    // A lost context draws nothing and says nothing. A movie must not get blank frames, so a new one is tried.
    for (let tries = 0; tries < 2; tries++) {
      try {
        this.#renderer ??= new WebGLRenderer({ alpha: true, antialias: true });
      } catch {
        break;
      }
      const { domElement } = this.#renderer;
      if (domElement.width !== width || domElement.height !== height) this.#renderer.setSize(width, height, false);
      this.#renderer.render(this.#scene, this.#rig.camera);
      if (!this.#renderer.getContext().isContextLost()) return domElement;
      this.close();
    }
    throw new DataError(
      'The browser gave no WebGL to draw this picture with. Close other tabs, or try a smaller size.',
    );
  }

  /** Draws over what `box` holds. Everything near `bounds` is within the camera's range. */
  draw(context: Context2D, view: View, bounds: Bounds | undefined, box: Box): void {
    const [width, height] = [box.width, box.height].map((side) => Math.ceil(side / Math.ceil(side / TILE)));
    this.#rig.update(view, box.width / box.height, bounds, this.#content);
    for (let y = 0; y < box.height; y += height)
      for (let x = 0; x < box.width; x += width) {
        const [across, down] = [Math.min(width, box.width - x), Math.min(height, box.height - y)];
        this.#rig.camera.setViewOffset(box.width, box.height, x, y, width, height);
        context.drawImage(this.#tile(width, height), 0, 0, across, down, box.x + x, box.y + y, across, down);
      }
  }

  /** Gives the context back. Drawing again takes a new one. */
  close(): void {
    this.#renderer?.dispose();
    if (!this.#renderer?.getContext().isContextLost()) this.#renderer?.forceContextLoss();
    this.#renderer = undefined;
  }
}
