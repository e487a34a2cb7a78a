export { averagePhotos, hybridPhoto, morphPhotos, type BlendOptions } from '../features/photos/combine/in-memory.ts';
export type { HybridOptions } from '../features/photos/combine/blends.ts';
export type { MarkedPhoto } from '../features/photos/combine/warp.ts';
export type { Photo } from '../model/photo.ts';
