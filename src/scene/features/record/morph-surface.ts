import { interpolateYlOrRd } from 'd3-scale-chromatic';
import { Color, Points } from 'three';
import { blendWeights, type WarpedSurface } from '../../../core/features/record/warp-geometry.ts';
import { SurfaceObject, type SurfaceSource } from '../../objects/surface-object.ts';

/**
 * The CSS colour of a point that has gone `share` of the farthest way. Every warp starts with nothing moved, so the
 * scale starts pale, where shading still shows the form.
 */
export const movementColour = (share: number): string => interpolateYlOrRd(share);

const STOPS = 17;

const HEAT = `
  uniform float heatTop;
  uniform vec3 heatRamp[${STOPS}];
  vec3 heatAt(float moved) {
    float stop = clamp(moved / heatTop, 0.0, 0.9999) * ${STOPS - 1}.0;
    return mix(heatRamp[int(stop)], heatRamp[int(stop) + 1], fract(stop));
  }
  varying float moved;
  void main`;

/** A surface that the GPU blends between the shapes of a warp, lit correctly all the way. */
export class MorphSurface extends SurfaceObject {
  readonly #shapes: number;
  readonly #heatTop = { value: 0 };

  /** `warped` is what the job `motion.warpSurface` made of the source's mesh. */
  constructor(source: SurfaceSource, { positions, normals }: WarpedSurface) {
    super({ ...source, mesh: { ...source.mesh, positions: positions[0] } });
    this.#shapes = positions.length;
    const term = (at: number) => {
      const [from, to] = [positions[Math.floor(at / 2)], positions[Math.ceil(at / 2)]];
      return from === to ? from : from.map((value, index) => (value + to[index]) / 2);
    };
    const isCloud = this.body instanceof Points;
    this.geometry.morphAttributes.position = normals.map((_, at) => this.attributeOf(term(at)));
    if (!isCloud) this.geometry.morphAttributes.normal = normals.map((each) => this.attributeOf(each));
    this.#addHeat(isCloud);
    this.setPosition(0);
  }

  #addHeat(isCloud: boolean): void {
    const { material } = this.body;
    const ramp = Array.from({ length: STOPS }, (_, stop) => new Color(movementColour(stop / (STOPS - 1))));
    const compile = material.onBeforeCompile;
    material.onBeforeCompile = (shader, renderer) => {
      compile.call(material, shader, renderer);
      shader.uniforms.heatTop = this.#heatTop;
      shader.uniforms.heatRamp = { value: isCloud ? ramp.map((colour) => colour.clone().convertLinearToSRGB()) : ramp };
      shader.vertexShader = shader.vertexShader
        .replace('void main', HEAT)
        .replace('#include <morphtarget_vertex>', '$&\nmoved = distance(transformed, position);')
        .replace('gl_PointSize =', 'if (heatTop > 0.0) shade = heatAt(moved);\n$&');
      shader.fragmentShader = shader.fragmentShader
        .replace('void main', HEAT)
        .replace('#include <color_fragment>', '$&\nif (heatTop > 0.0) diffuseColor.rgb = heatAt(moved);');
    };
  }

  /** 0 is the first shape, 1 the second, 1.5 half way on to the third. Costs nothing but a few uniforms. */
  setPosition(position: number): void {
    this.body.morphTargetInfluences = blendWeights(position, this.#shapes);
  }

  /** Colours each point by how far it is from where it started, on a scale up to `top`; 0 turns that off. */
  setHeat(top: number): void {
    this.#heatTop.value = top;
  }
}
