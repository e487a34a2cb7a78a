import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  Group,
  Mesh as ThreeMesh,
  MeshPhongMaterial,
  Points,
  ShaderMaterial,
  Sphere,
  SRGBColorSpace,
  Texture,
  Vector3,
  type Plane,
} from 'three';
import { shadingOf } from '../../core/geometry/normals.ts';
import type { SurfaceIndex } from '../../core/geometry/surface-index.ts';
import { distance, lerp, subtract } from '../../core/geometry/vector.ts';
import { meshBounds, type Mesh } from '../../core/model/mesh.ts';
import { followScreenSize, PIXEL_SIZE } from '../view/screen-size.ts';

/** A cloud has no normals to light, so its points are beads that darken with depth. */
function cloudMaterial(spacing: number, { center, radius }: Sphere): ShaderMaterial {
  const material = new ShaderMaterial({
    clipping: true,
    uniforms: { spacing: { value: spacing }, centre: { value: center }, radius: { value: radius } },
    vertexShader: `
      #include <morphtarget_pars_vertex>
      #include <clipping_planes_pars_vertex>
      ${PIXEL_SIZE}
      uniform float spacing, radius;
      uniform vec3 centre, tint;
      varying vec3 shade;
      void main() {
        #include <begin_vertex>
        #include <morphtarget_vertex>
        #include <project_vertex>
        #include <clipping_planes_vertex>
        float scale = length(modelViewMatrix[0].xyz);
        float nearness = (mvPosition.z - (modelViewMatrix * vec4(centre, 1)).z) / (radius * scale);
        shade = tint * clamp(0.72 + 0.55 * nearness, 0.3, 1.05);
        #ifdef USE_COLOR
          shade *= color.rgb;
        #endif
        gl_PointSize = screenHeight.y * clamp(1.5 * spacing * scale / pixelSize(mvPosition), 1.5, 14.0);
      }`,
    fragmentShader: `
      #include <clipping_planes_pars_fragment>
      uniform float opacity;
      varying vec3 shade;
      void main() {
        #include <clipping_planes_fragment>
        float away = length(2.0 * gl_PointCoord - 1.0);
        if (away > 1.0) discard;
        gl_FragColor = vec4(shade * (1.0 - 0.35 * away * away), opacity);
      }`,
  });
  followScreenSize(material);
  return material;
}

export const BONE = '#d8d0c0';

/** A `LoadedMesh` fits; a bare mesh has its normals worked out. */
export interface SurfaceSource {
  readonly mesh: Mesh;
  readonly index?: SurfaceIndex;
  readonly picture?: ImageBitmap;
  /** If given, the inner side of an uncoloured mesh is drawn greyer, so that nobody digitises it by mistake. */
  readonly insideOut?: boolean;
}

export interface SurfaceStyle {
  /** `colours` shows the texture or the vertex colours, where there are any. Default: 'colours'. */
  readonly mode?: 'colours' | 'solid' | 'see-through' | 'wireframe';
  readonly colour?: string;
  readonly opacity?: number;
  /** Only what lies on its positive side is drawn. */
  readonly clip?: Plane;
}

function surfaceMaterial(mixedWinding: boolean, insideOut?: boolean): MeshPhongMaterial {
  const material = new MeshPhongMaterial({
    side: DoubleSide,
    forceSinglePass: true,
    specular: '#2a2a2a',
    shininess: 36,
  });
  if (mixedWinding) material.defines = { MIXED_WINDING: '' };
  else if (insideOut !== undefined) material.defines = { INSIDE_OUT: `${insideOut}` };
  material.onBeforeCompile = (shader) => {
    shader.vertexShader = shader.vertexShader.replace(
      '#include <project_vertex>',
      `$&
      #ifdef USE_COLOR
        vColor.rgb = pow(vColor.rgb, vec3(2.2));
      #endif
      #if defined(MIXED_WINDING) && !defined(FLAT_SHADED)
        if (dot(vNormal, isOrthographic ? vec3(0, 0, 1) : -mvPosition.xyz) < 0.0) vNormal = -vNormal;
      #endif`,
    );
    shader.fragmentShader = shader.fragmentShader.replace(
      '#include <normal_fragment_begin>',
      `$&
      #if defined(MIXED_WINDING) && !defined(FLAT_SHADED)
        normal = normalize(vNormal);
      #endif
      #if defined(INSIDE_OUT) && !defined(USE_COLOR) && !defined(USE_MAP)
        if (gl_FrontFacing == INSIDE_OUT) diffuseColor.rgb *= vec3(0.56, 0.63, 0.78);
      #endif`,
    );
  };
  return material;
}

/** A mesh or a point cloud, lit from both sides, in the mesh's own space. */
export class SurfaceObject extends Group {
  readonly geometry = new BufferGeometry();
  /** What is drawn: for morph targets, set them on `geometry` and their influences here. */
  readonly body: ThreeMesh<BufferGeometry, MeshPhongMaterial> | Points<BufferGeometry, ShaderMaterial>;
  /** Texture coordinates belong to corners, so a textured mesh is drawn without shared vertices. */
  readonly #corners?: Uint32Array;
  readonly #texture: Texture | null = null;
  readonly #ownColours?: Uint8Array;
  #colours?: Uint8Array;
  #style: SurfaceStyle = {};

  constructor({ mesh, index, picture, insideOut }: SurfaceSource) {
    super();
    const { min, max } = index?.bounds ?? meshBounds(mesh);
    const offset = mesh.offset ?? [0, 0, 0];
    if (picture && mesh.uvs) {
      this.#corners = mesh.triangles;
      this.#texture = Object.assign(new Texture(picture), {
        colorSpace: SRGBColorSpace,
        anisotropy: 4,
        needsUpdate: true,
      });
      this.geometry.setAttribute('uv', new BufferAttribute(mesh.uvs, 2));
    } else if (mesh.triangles.length > 0) this.geometry.setIndex(new BufferAttribute(mesh.triangles, 1));
    this.geometry.setAttribute('position', this.attributeOf(mesh.positions));
    // Given, so that three does not go through every vertex on the main thread.
    const centre = new Vector3(...subtract(lerp(min, max, 0.5), offset));
    this.geometry.boundingSphere = new Sphere(centre, distance(min, max) / 2);
    if (mesh.triangles.length > 0) {
      const { normals, mixedWinding } = index ?? shadingOf(mesh);
      this.geometry.setAttribute('normal', this.attributeOf(normals));
      this.body = new ThreeMesh(this.geometry, surfaceMaterial(mixedWinding, insideOut));
    } else {
      const spacing = index?.spacing ?? distance(min, max) / Math.sqrt(mesh.positions.length);
      this.body = new Points(this.geometry, cloudMaterial(spacing, this.geometry.boundingSphere));
    }
    this.body.frustumCulled = false;
    this.body.position.fromArray(offset);
    this.add(this.body);
    this.#ownColours = mesh.colours;
    this.setColours(undefined);
  }

  /** Three numbers a vertex, in the layout that `geometry` has. */
  attributeOf(values: Float32Array | Uint8Array): BufferAttribute {
    const bytes = values instanceof Uint8Array;
    const corners = this.#corners;
    if (!corners) return new BufferAttribute(values, 3, bytes);
    const spread = new (bytes ? Uint8Array : Float32Array)(corners.length * 3);
    for (let corner = 0; corner < corners.length; corner++)
      for (let axis = 0; axis < 3; axis++) spread[corner * 3 + axis] = values[corners[corner] * 3 + axis];
    return new BufferAttribute(spread, 3, bytes);
  }

  /** sRGB vertex colours, such as a heat map, shown in every mode in place of the mesh's own. */
  setColours(colours: Uint8Array | undefined): void {
    const shown = colours ?? this.#ownColours;
    const present = this.geometry.attributes.color;
    if (shown && !present) this.geometry.setAttribute('color', this.attributeOf(shown));
    else if (shown && colours !== this.#colours)
      Object.assign(present, { array: this.attributeOf(shown).array, needsUpdate: true });
    this.#colours = colours;
    this.setStyle(this.#style);
  }

  setStyle(style: SurfaceStyle): void {
    const { mode = 'colours', colour = BONE, opacity = mode === 'see-through' ? 0.32 : 1, clip } = style;
    const { material } = this.body;
    const map = mode === 'colours' && !this.#colours ? this.#texture : null;
    const vertexColors = this.#colours !== undefined || (mode === 'colours' && !map && this.#ownColours !== undefined);
    const transparent = opacity < 1;
    const tint = new Color(vertexColors || map ? '#ffffff' : colour);
    this.#style = style;
    if (material instanceof MeshPhongMaterial) {
      if (material.map !== map) material.needsUpdate = true;
      Object.assign(material, { map, color: tint, wireframe: mode === 'wireframe' });
    } else
      Object.assign(material.uniforms, { tint: { value: tint.convertLinearToSRGB() }, opacity: { value: opacity } });
    if (material.vertexColors !== vertexColors || material.transparent !== transparent) material.needsUpdate = true;
    const clippingPlanes = clip ? [clip] : null;
    Object.assign(material, { vertexColors, opacity, transparent, depthWrite: !transparent, clippingPlanes });
  }

  override dispose(): void {
    this.geometry.dispose();
    this.body.material.dispose();
    this.#texture?.dispose();
  }
}
