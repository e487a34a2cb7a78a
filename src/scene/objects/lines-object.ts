import { Color, GreaterDepth, Group, InterleavedBufferAttribute, Sphere } from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import { centroid, isMissing, type Configuration } from '../../core/model/configuration.ts';
import type { LandmarkPair } from '../../core/model/template.ts';
import { LANDMARK_COLOURS } from './landmark-style.ts';

export interface LinesStyle {
  readonly colour?: string;
  /** In CSS pixels. Default: 1.5. */
  readonly width?: number;
  readonly opacity?: number;
  /** Of lines behind a surface. Default: 0.22. */
  readonly hiddenOpacity?: number;
}

function material(hidden: boolean): LineMaterial {
  const made = new LineMaterial({ transparent: true, depthWrite: false });
  if (hidden) made.depthFunc = GreaterDepth;
  // Drawn four pixels toward the camera, so that a line on a surface is not half buried in it.
  made.vertexShader = made.vertexShader.replace(
    /vec4 end = modelViewMatrix.*;/,
    `$&
    float lift = 8.0 / (projectionMatrix[1][1] * resolution.y);
    start.xyz += lift * (isOrthographic ? vec3(0, 0, 1) : -start.xyz);
    end.xyz += lift * (isOrthographic ? vec3(0, 0, 1) : -end.xyz);`,
  );
  return made;
}

/** Straight lines between points, dimmed where a surface hides them. */
export class LinesObject extends Group {
  #geometry = new LineSegmentsGeometry();
  readonly #hidden = new LineSegments2(this.#geometry, material(true));
  readonly #shown = new LineSegments2(this.#geometry, material(false));
  #ends = new Float32Array(0);

  constructor() {
    super();
    this.add(Object.assign(this.#hidden, { renderOrder: 1, frustumCulled: false }));
    this.add(Object.assign(this.#shown, { renderOrder: 3, frustumCulled: false }));
    this.setLines({ dims: 3, coordinates: new Float64Array(0) }, []).setStyle({});
  }

  /** Cheap enough for every frame. A line with a missing end is not drawn. */
  setLines(shape: Configuration, lines: readonly LandmarkPair[]): this {
    const { coordinates, dims } = shape;
    if (this.#ends.length < Math.max(1, lines.length) * 6) {
      this.#geometry.dispose();
      this.#ends = new Float32Array(Math.max(1, lines.length) * 12);
      this.#geometry = new LineSegmentsGeometry().setPositions(this.#ends);
      this.#hidden.geometry = this.#shown.geometry = this.#geometry;
      this.#geometry.boundingSphere = new Sphere();
    }
    const origin = lines.length > 0 ? centroid(shape).map((at) => at || 0) : [0, 0, 0];
    let filled = 0;
    for (const line of lines) {
      if (isMissing(shape, line[0]) || isMissing(shape, line[1])) continue;
      for (const end of line)
        for (let axis = 0; axis < 3; axis++)
          this.#ends[filled++] = axis < dims ? coordinates[end * dims + axis] - origin[axis] : 0;
    }
    this.#geometry.instanceCount = filled / 6;
    const { instanceStart } = this.#geometry.attributes;
    if (instanceStart instanceof InterleavedBufferAttribute) instanceStart.data.needsUpdate = true;
    // Even a draw of nothing costs a change of program.
    for (const mesh of this.children) Object.assign(mesh, { visible: filled > 0 }).position.fromArray(origin);
    return this;
  }

  setStyle({ colour = LANDMARK_COLOURS.line, width = 1.5, opacity = 1, hiddenOpacity = 0.22 }: LinesStyle): this {
    for (const mesh of [this.#shown, this.#hidden]) {
      const alpha = mesh === this.#shown ? opacity : opacity * hiddenOpacity;
      Object.assign(mesh.material, { color: new Color(colour), linewidth: width, opacity: alpha });
      mesh.material.visible = alpha > 0;
    }
    return this;
  }

  override dispose(): void {
    this.#geometry.dispose();
    this.#hidden.material.dispose();
    this.#shown.material.dispose();
  }
}
