import * as here from '../sliding/crew.ts';
import { fromPublic } from './specimens.ts';

export { patch, type MeshSource } from '../sliding/crew.ts';
export { thinPlateSpline, warpMesh, type ThinPlateSpline } from '../shape/spline.ts';
export type { Doubt, Patching, PatchOptions } from '../sliding/patch.ts';
export type { SlideOptions } from '../sliding/plan.ts';
export type { SlideWatchers, Sliding } from '../sliding/rounds.ts';

/** Slides two or more specimens' semilandmarks toward their mean. Missing and `estimated` landmarks move freely. */
export const slide: typeof here.slide = async (shapes, options) => here.slide(shapes.map(fromPublic), options);

/** As `slide`, but toward one given shape, which needs every landmark. */
export const relax: typeof here.relax = async (shapes, target, options) =>
  here.relax(shapes.map(fromPublic), target, options);
