export { begin, work } from '../features/slide/crew-jobs.ts';
export { warpMesh, warpPoints } from '../features/slide/warp-jobs.ts';
