export { patch, relax, slide, type MeshSource } from '../sliding/on-this-thread.ts';
export { warpMesh } from '../shape/warp-mesh.ts';
export { thinPlateSpline, type ThinPlateSpline } from '../shape/spline.ts';
export type { Doubt } from '../sliding/doubts.ts';
export type { Patching, PatchOptions } from '../sliding/patch.ts';
export type { SlideOptions } from '../sliding/plan.ts';
export type { SlideWatchers, Sliding } from '../sliding/rounds.ts';
