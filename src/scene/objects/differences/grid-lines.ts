import { BufferAttribute, BufferGeometry, LineBasicMaterial, LineSegments, type ColorRepresentation } from 'three';
import { centroid, landmarkCount } from '../../../core/model/configuration.ts';
import type { Grid } from '../../../core/shape/deformation-grid.ts';

/** Draws a grid, such as `deformationGrid` gives. */
export class GridLines extends LineSegments<BufferGeometry, LineBasicMaterial> {
  constructor() {
    super(new BufferGeometry(), new LineBasicMaterial());
    this.frustumCulled = false;
  }

  set({ points, segments }: Grid, colour: ColorRepresentation = '#7d8794'): this {
    const { dims, coordinates } = points;
    const centre = centroid(points);
    const positions = new Float32Array(3 * landmarkCount(points));
    for (let at = 0; at < coordinates.length; at++)
      positions[3 * Math.floor(at / dims) + (at % dims)] = coordinates[at] - centre[at % dims];
    this.position.fromArray(centre);
    this.geometry.dispose();
    this.geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(positions, 3))
      .setIndex(new BufferAttribute(segments, 1));
    this.material.color.set(colour);
    return this;
  }

  override dispose(): void {
    super.dispose();
    this.geometry.dispose();
    this.material.dispose();
  }
}
