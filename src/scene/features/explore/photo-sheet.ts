import { BufferAttribute, BufferGeometry, DoubleSide, Mesh, MeshBasicMaterial, SRGBColorSpace, Texture } from 'three';
import { clamped } from '../../../core/geometry/extent.ts';
import { fromPixels, toPixels, type PhotoFrame } from '../../../core/image/photo-frame.ts';
import { configurationOf, indicesUpTo, type Configuration } from '../../../core/model/configuration.ts';
import { boundsOf } from '../../../core/model/mesh.ts';
import type { Photo } from '../../../core/model/photo.ts';

const CELLS = 96;
/** Of the landmarks' longer side. Farther out, a spline says little. */
const MARGIN = 0.15;
const LARGEST_TEXTURE = 2048;

/** The part of a photo around its landmarks, on a mesh fine enough to bend. */
export class PhotoSheet extends Mesh<BufferGeometry, MeshBasicMaterial> {
  /** The mesh's corners as they lie in the specimen's coordinates. */
  readonly points: Configuration;

  static async of(photo: Photo, frame: PhotoFrame, landmarks: Configuration): Promise<PhotoSheet> {
    const { min, max } = boundsOf(toPixels(landmarks, frame).coordinates, 2);
    const margin = MARGIN * Math.max(max[0] - min[0], max[1] - min[1]);
    const [[left, width], [top, height]] = [photo.width, photo.height].map((side, axis) => {
      const start = clamped(Math.floor(min[axis] - margin), [0, side - 1]);
      return [start, clamped(Math.ceil(max[axis] + margin), [start + 1, side]) - start];
    });
    const shrink = Math.min(1, LARGEST_TEXTURE / Math.max(width, height));
    const whole = new ImageData(photo.pixels as ImageDataArray, photo.width, photo.height);
    const size = { resizeWidth: Math.ceil(width * shrink), resizeHeight: Math.ceil(height * shrink) };
    const picture = await createImageBitmap(whole, left, top, width, height, { ...size, resizeQuality: 'high' });
    const shares = indicesUpTo((CELLS + 1) ** 2).map((at) => [
      (at % (CELLS + 1)) / CELLS,
      Math.floor(at / (CELLS + 1)) / CELLS,
    ]);
    const corners = configurationOf(
      shares.map(([u, v]) => [left + u * width, top + v * height]),
      2,
    );
    return new PhotoSheet(picture, shares, fromPixels(corners, frame));
  }

  private constructor(picture: ImageBitmap, shares: number[][], points: Configuration) {
    const map = Object.assign(new Texture(picture), { colorSpace: SRGBColorSpace, flipY: false, needsUpdate: true });
    super(new BufferGeometry(), new MeshBasicMaterial({ map, side: DoubleSide, depthWrite: false, toneMapped: false }));
    const firsts = indicesUpTo(CELLS ** 2).map((cell) => cell + Math.floor(cell / CELLS));
    this.geometry
      .setAttribute('position', new BufferAttribute(new Float32Array(3 * shares.length), 3))
      .setAttribute('uv', new BufferAttribute(new Float32Array(shares.flat()), 2))
      .setIndex(firsts.flatMap((at) => [at, at + 1, at + CELLS + 1, at + CELLS + 1, at + 1, at + CELLS + 2]));
    this.points = points;
    this.frustumCulled = false;
    this.renderOrder = -10;
  }

  /** x and y of each corner. */
  bendTo(corners: Float32Array): void {
    const position = this.geometry.getAttribute('position');
    for (let at = 0; at < position.count; at++) position.setXY(at, corners[2 * at], corners[2 * at + 1]);
    position.needsUpdate = true;
  }

  override dispose(): void {
    this.geometry.dispose();
    this.material.map?.dispose();
    this.material.dispose();
  }
}
