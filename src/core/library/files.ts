export { memorySource, type ByteSource } from '../formats/byte-source.ts';
export type { ReadOptions } from '../formats/landmark-format.ts';
export { readLandmarks, readTable } from '../formats/read.ts';
export { writeLandmarks, type WriteOptions, type WrittenFile } from '../formats/write.ts';
export { readMesh, writeMesh } from '../formats/meshes/index.ts';
