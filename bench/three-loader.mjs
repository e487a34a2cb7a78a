// The baseline of digitiser.bench.mjs: what a page built on three's own loader does before it can pick.
import { MeshBVH } from 'three-mesh-bvh';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';

export async function secondsToPick(file) {
  const start = performance.now();
  const geometry = new PLYLoader().parse(await file.arrayBuffer());
  geometry.boundsTree = new MeshBVH(geometry);
  return (performance.now() - start) / 1000;
}
