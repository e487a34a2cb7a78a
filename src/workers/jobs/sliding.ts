export { warpMesh, warpPoints } from '../sliding/warp-jobs.ts';
