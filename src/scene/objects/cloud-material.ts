import { ShaderMaterial, type Sphere } from 'three';
import { followScreenSize, PIXEL_SIZE } from '../view/screen-size.ts';

/** A cloud has no normals to light, so its points are beads that darken with depth. */
export function cloudMaterial(spacing: number, { center, radius }: Sphere): ShaderMaterial {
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
