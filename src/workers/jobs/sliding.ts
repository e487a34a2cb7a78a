export { begin, work } from '../sliding/crew-jobs.ts';
export { warpMesh, warpPoints } from '../sliding/warp-jobs.ts';
