import type { AlignedSet } from '../../../core/features/align/aligned-set.ts';
import { alignedMeshesOf } from '../../../core/features/align/aligned-study.ts';
import { safeFileNames } from '../../../core/formats/names.ts';
import { zipChunks, type FileToZip } from '../../../core/formats/zip.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Study } from '../../../core/model/study.ts';
import { listedNames } from '../../../core/model/wording.ts';
import { thisThread } from '../../../workers/channel/node-pool.ts';
import { movedMesh } from '../../../workers/features/align/moved-surfaces.ts';
import { handleOf } from '../../io/input.ts';
import { saveFile } from '../../io/output.ts';
import { warn } from '../../io/terminal.ts';

/** Writes a zip of PLY files, holding one mesh in memory at a time. */
export async function saveAlignedMeshes(path: string, study: Study, set: AlignedSet): Promise<void> {
  const { meshes, without } = alignedMeshesOf(study, set);
  if (meshes.length === 0) throw new DataError('no specimen has a mesh. Name their folder with --meshes.');
  if (without.length > 0) warn([`No mesh was found for ${listedNames(without)}.`]);
  const stems = safeFileNames(meshes.map(({ name }) => name));
  async function* files(): AsyncGenerator<FileToZip> {
    for (const [at, { surface, transform }] of meshes.entries()) {
      const parts = [{ file: handleOf(surface.file), companions: surface.companions?.map(handleOf), transform }];
      const { chunks, companions, warnings } = await movedMesh({ parts, stem: stems[at] }, thisThread);
      warn(warnings);
      yield { name: `${stems[at]}.ply`, content: chunks };
      yield* companions.map(({ name, bytes }) => ({ name, content: bytes, compress: false }));
    }
  }
  await saveFile(path, zipChunks(files()));
}
