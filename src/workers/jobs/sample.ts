import { sampleStudy } from '../../core/features/sample/sample-study.ts';
import { writeMesh } from '../../core/formats/meshes/index.ts';
import type { Study } from '../../core/model/study.ts';
import type { JobContext } from '../channel/job-context.ts';

/** The sample study, with a PLY file for each specimen. */
export function make(_: undefined, { progress }: JobContext): { study: Study; files: Blob[] } {
  const { study, meshes } = sampleStudy(progress);
  return { study, files: meshes.map((mesh) => new Blob([...writeMesh(mesh, 'ply')] as BlobPart[])) };
}
