import {
  BufferAttribute,
  BufferGeometry,
  CustomBlending,
  DataTexture,
  DoubleSide,
  Group,
  LinearFilter,
  LinearMipmapLinearFilter,
  Mesh,
  OneFactor,
  OneMinusSrcAlphaFactor,
  ShaderMaterial,
} from 'three';
import { frameTransform, type PhotoFrame } from '../../core/image/photo-frame.ts';
import { cropped } from '../../core/image/pixels.ts';
import { toneLine, type Tone } from '../../core/image/tone.ts';
import type { Photo } from '../../core/model/photo.ts';

/** Textures of this side fit every WebGL 2 device in use; a larger photo is drawn in tiles. */
const TILE = 4096;
/** Pixels that a tile shares with its neighbours, so that filtering leaves no seam. */
const MARGIN = 16;

const vertexShader = `
  varying vec2 at;
  void main() {
    at = uv;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

// The texture holds sRGB values and the canvas takes them, so none is converted.
const fragmentShader = `
  uniform sampler2D map;
  uniform float gain, offset;
  varying vec2 at;
  void main() {
    vec4 colour = texture2D(map, at);
    gl_FragColor = vec4(clamp(colour.rgb / max(colour.a, 1e-4) * gain + offset, 0.0, 1.0), colour.a);
  }`;

/** For each tile along one side: where it is drawn, and the wider stretch that its texture holds. */
function stretches(length: number) {
  const step = length <= TILE ? TILE : TILE - 2 * MARGIN;
  return Array.from({ length: Math.ceil(length / step) }, (_, index) => {
    const [from, to] = [index * step, Math.min(length, (index + 1) * step)];
    const start = Math.max(0, from - MARGIN);
    return { from, to, start, length: Math.min(length, to + MARGIN) - start };
  });
}

/** A photo in the plane z = 0 of its specimen's coordinates. It is unlit, is drawn first and hides nothing. */
export class PhotoObject extends Group {
  readonly #tone = { gain: { value: 1 }, offset: { value: 0 } };
  readonly #owned: { dispose(): void }[] = [];

  constructor(photo: Photo, frame: PhotoFrame) {
    super();
    this.matrixAutoUpdate = false;
    for (const rows of stretches(photo.height))
      for (const columns of stretches(photo.width)) this.#addTile(photo, columns, rows);
    this.setFrame(frame);
  }

  setFrame(frame: PhotoFrame): void {
    this.matrix.fromArray(frameTransform(frame)).transpose();
    this.matrixWorldNeedsUpdate = true;
  }

  setTone(tone: Tone): void {
    const { gain, offset } = toneLine(tone);
    this.#tone.gain.value = gain;
    this.#tone.offset.value = offset;
  }

  override dispose(): void {
    super.dispose();
    for (const resource of this.#owned) resource.dispose();
  }

  #addTile(photo: Photo, ...[columns, rows]: ReturnType<typeof stretches>): void {
    const part = cropped(photo, { x: columns.start, y: rows.start, width: columns.length, height: rows.length });
    const map = Object.assign(new DataTexture(part.pixels, part.width, part.height), {
      generateMipmaps: true,
      premultiplyAlpha: true,
      minFilter: LinearMipmapLinearFilter,
      magFilter: LinearFilter,
      needsUpdate: true,
    });
    const corners = [rows.from, rows.to].flatMap((y) => [columns.from, columns.to].map((x) => [x, y, 0]));
    const uv = corners.flatMap(([x, y]) => [(x - columns.start) / columns.length, (y - rows.start) / rows.length]);
    const geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(new Float32Array(corners.flat()), 3))
      .setAttribute('uv', new BufferAttribute(new Float32Array(uv), 2))
      .setIndex([0, 1, 2, 2, 1, 3]);
    const material = new ShaderMaterial({
      uniforms: { map: { value: map }, ...this.#tone },
      vertexShader,
      fragmentShader,
      side: DoubleSide,
      depthWrite: false,
      // Blended, yet in the opaque pass, which is drawn before every landmark and line.
      blending: CustomBlending,
      blendSrcAlpha: OneFactor,
      blendDstAlpha: OneMinusSrcAlphaFactor,
    });
    this.add(Object.assign(new Mesh(geometry, material), { renderOrder: -10 }));
    this.#owned.push(map, geometry, material);
  }
}
