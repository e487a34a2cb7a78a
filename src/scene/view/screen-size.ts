import { Vector2, type IUniform, type Material, type WebGLRenderer } from 'three';

/** GLSL: scene units to a CSS pixel, at a position in view space. Needs `followScreenSize`. */
export const PIXEL_SIZE = `
  uniform vec2 screenHeight;
  float pixelSize(vec4 position) {
    return 2.0 * (isOrthographic ? 1.0 : -position.z) / (projectionMatrix[1][1] * screenHeight.x);
  }`;

/** Keeps the uniform `screenHeight` at the picture's height in CSS pixels (x) and its pixel ratio (y). */
export function followScreenSize(material: Material & { uniforms: Record<string, IUniform> }): void {
  const value = new Vector2();
  material.uniforms.screenHeight = { value };
  material.onBeforeRender = (renderer: WebGLRenderer) => value.set(renderer.getSize(value).y, renderer.getPixelRatio());
}
