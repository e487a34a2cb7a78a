export { averagePhotos, hybridPhoto, morphPhotos, type BlendOptions } from '../image/combine/in-memory.ts';
export type { HybridOptions } from '../image/combine/hybrid.ts';
export type { MarkedPhoto } from '../image/combine/warp.ts';
export type { Photo } from '../model/photo.ts';
