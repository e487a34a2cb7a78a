import {
  BufferAttribute,
  Color,
  DynamicDrawUsage,
  GreaterDepth,
  Group,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  InterleavedBufferAttribute,
  Mesh,
  ShaderMaterial,
  Sphere,
  Vector2,
} from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import { centroid, isMissing, landmarkCount, type Configuration } from '../../core/model/configuration.ts';
import type { LandmarkPair } from '../../core/model/template.ts';
import { followScreenSize, PIXEL_SIZE } from '../view/screen-size.ts';
import { LANDMARK_COLOURS, type LandmarkLook } from './landmark-style.ts';

interface MarksStyle {
  readonly opacity?: number;
  /** Of what lies behind a surface. Default: 0.22. */
  readonly hiddenOpacity?: number;
}

export interface LandmarksStyle extends MarksStyle {
  /** In scene units. */
  readonly radius: number;
  /** The least and the greatest radius on screen, so that zooming in uncovers the surface. Default: any. */
  readonly pixels?: readonly [number, number];
  /** One look for all, or one each. */
  readonly looks?: LandmarkLook | readonly LandmarkLook[];
}

/** How many of its radii a landmark is drawn in front of its place, so that a sloping surface does not bury it. */
export const LIFT = 1.6;

const SHAPES = { ball: 0, ring: 1, diamond: 2, square: 3 };

const vertexShader = `
  ${PIXEL_SIZE}
  uniform float radius;
  uniform vec2 pixels;
  attribute vec4 place;
  attribute vec4 tint;
  attribute float size;
  varying vec4 look;
  varying vec3 spot;
  void main() {
    vec4 centre = modelViewMatrix * vec4(place.xyz, 1);
    float across = clamp(radius / pixelSize(centre), pixels.x, pixels.y);
    centre.xyz += ${LIFT} * across * pixelSize(centre) * (isOrthographic ? vec3(0, 0, 1) : -normalize(centre.xyz));
    across *= size;
    float margin = 1.3 + 1.0 / across;
    centre.xy += position.xy * margin * across * pixelSize(centre) * place.w;
    spot = vec3(position.xy * margin, across * screenHeight.y);
    look = tint;
    gl_Position = projectionMatrix * centre;
  }`;

const fragmentShader = `
  uniform float opacity;
  varying vec4 look;
  varying vec3 spot;
  void main() {
    int shape = int(look.a + 0.5);
    vec2 side = abs(spot.xy);
    float away = shape == 2 ? 0.78 * (side.x + side.y) : shape == 3 ? 1.15 * max(side.x, side.y) : length(side);
    float inside = shape == 1 ? min(1.1 - away, away - 0.5) : 1.0 - away;
    float cover = clamp(inside * spot.z + 0.5, 0.0, 1.0);
    if (cover < 0.04) discard;
    vec3 colour = look.rgb;
    if (shape == 0) {
      vec3 normal = vec3(spot.xy, sqrt(max(0.0, 1.0 - away * away)));
      float lit = max(0.0, dot(normal, normalize(vec3(-0.4, 0.5, 0.8))));
      colour = colour * (0.55 + 0.5 * lit) + 0.35 * pow(lit, 28.0);
    } else if (shape > 1) colour *= mix(0.3, 1.0, clamp(inside * spot.z - 0.8, 0.0, 1.0));
    gl_FragColor = vec4(colour, cover * opacity);
  }`;

function spriteMaterial(hidden: boolean): ShaderMaterial {
  const uniforms = { radius: { value: 1 }, pixels: { value: new Vector2() }, opacity: { value: 1 } };
  const made = new ShaderMaterial({ vertexShader, fragmentShader, uniforms, transparent: true });
  if (hidden) Object.assign(made, { depthFunc: GreaterDepth, depthWrite: false });
  followScreenSize(made);
  return made;
}

function geometryFor(count: number): InstancedBufferGeometry {
  const geometry = new InstancedBufferGeometry().setIndex([0, 1, 2, 0, 2, 3]);
  geometry.setAttribute('position', new BufferAttribute(Float32Array.of(-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0), 3));
  for (const [name, size] of Object.entries({ place: 4, tint: 4, size: 1 }))
    geometry.setAttribute(
      name,
      new InstancedBufferAttribute(new Float32Array(count * size), size).setUsage(DynamicDrawUsage),
    );
  return Object.assign(geometry, { instanceCount: count, boundingSphere: new Sphere() });
}

/** Any number of landmarks in two draws: those in sight, and dimmed, those behind a surface. Missing ones are not drawn. */
export class LandmarksObject extends Group {
  #geometry = geometryFor(0);
  readonly #hidden = new Mesh(this.#geometry, spriteMaterial(true));
  readonly #shown = new Mesh(this.#geometry, spriteMaterial(false));
  #looks: NonNullable<LandmarksStyle['looks']> = { colour: LANDMARK_COLOURS.fixed };

  constructor() {
    super();
    this.add(Object.assign(this.#hidden, { renderOrder: 2, frustumCulled: false }));
    this.add(Object.assign(this.#shown, { renderOrder: 4, frustumCulled: false }));
  }

  /** Cheap enough for every frame. */
  setPoints(shape: Configuration): this {
    const { coordinates, dims } = shape;
    const count = landmarkCount(shape);
    if (count !== this.#geometry.instanceCount) {
      this.#geometry.dispose();
      this.#geometry = this.#hidden.geometry = this.#shown.geometry = geometryFor(count);
      this.#paint();
    }
    // The GPU's 32 bits hold the distance from the centroid, which three subtracts from the camera in 64.
    const origin = centroid(shape).map((at) => at || 0);
    const { place } = this.#geometry.attributes;
    const { array } = place;
    for (let landmark = 0; landmark < count; landmark++) {
      const placed = !Number.isNaN(coordinates[landmark * dims]);
      for (let axis = 0; axis < 3; axis++)
        array[landmark * 4 + axis] = placed && axis < dims ? coordinates[landmark * dims + axis] - origin[axis] : 0;
      array[landmark * 4 + 3] = placed ? 1 : 0;
    }
    place.needsUpdate = true;
    for (const mesh of this.children) Object.assign(mesh, { visible: count > 0 }).position.fromArray(origin);
    return this;
  }

  setStyle(style: LandmarksStyle): this {
    const { radius, pixels = [0, 1e6], looks = this.#looks, opacity = 1, hiddenOpacity = 0.22 } = style;
    for (const mesh of [this.#shown, this.#hidden]) {
      const { uniforms } = mesh.material;
      uniforms.radius.value = radius;
      uniforms.pixels.value = new Vector2(...pixels);
      uniforms.opacity.value = mesh === this.#shown ? opacity : opacity * hiddenOpacity;
      mesh.material.visible = uniforms.opacity.value > 0;
    }
    this.#shown.material.depthWrite = opacity === 1;
    const changed = looks !== this.#looks;
    this.#looks = looks;
    if (changed) this.#paint();
    return this;
  }

  #paint(): void {
    const { tint, size } = this.#geometry.attributes;
    const colours = new Map<string, Color>();
    for (let landmark = 0; landmark < size.count; landmark++) {
      const look = 'colour' in this.#looks ? this.#looks : this.#looks.at(landmark);
      if (!look) break;
      const colour = colours.get(look.colour) ?? new Color(look.colour).convertLinearToSRGB();
      colours.set(look.colour, colour);
      tint.setXYZW(landmark, colour.r, colour.g, colour.b, SHAPES[look.shape ?? 'ball']);
      size.setX(landmark, look.size ?? 1);
    }
    tint.needsUpdate = size.needsUpdate = true;
  }

  override dispose(): void {
    this.#geometry.dispose();
    this.#hidden.material.dispose();
    this.#shown.material.dispose();
  }
}

export interface LinesStyle extends MarksStyle {
  readonly colour?: string;
  /** In CSS pixels. Default: 1.5. */
  readonly width?: number;
}

function lineMaterial(hidden: boolean): LineMaterial {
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
  readonly #hidden = new LineSegments2(this.#geometry, lineMaterial(true));
  readonly #shown = new LineSegments2(this.#geometry, lineMaterial(false));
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
