import { zipEntries } from '../../core/formats/zip.ts';
import { DataError } from '../../core/model/data-error.ts';
import type { Project } from '../../core/project/project.ts';
import { projectChunks, readProject } from '../../core/project/project-file.ts';
import { isProjectDocument, PROJECT_SPECIMENS } from '../../core/project/project-names.ts';
import type { FileHandle, JobContext } from '../channel/job-context.ts';
import { blobOfChunks } from '../features/files/unzip.ts';

export function pack(input: { project: Project; files: Map<string, FileHandle> }, { open, progress }: JobContext) {
  const sources = new Map([...input.files].map(([id, file]) => [id, open(file)]));
  return blobOfChunks(projectChunks(input.project, sources, progress));
}

export async function isProject(file: FileHandle, { open }: JobContext): Promise<boolean> {
  const names = (await zipEntries(open(file))).map(({ name }) => name);
  return names.some(isProjectDocument) && names.some((name) => name.endsWith(PROJECT_SPECIMENS));
}

/** A damaged scan is left unlinked, and does not stop the landmarks from opening. */
export async function unpack(file: FileHandle, { open, progress }: JobContext) {
  const { project, warnings, files } = await readProject(await zipEntries(open(file)), file.name);
  const blobs = new Map<string, Blob>();
  for (const [at, [{ id }, entry]] of files.entries()) {
    progress(at / files.length);
    try {
      blobs.set(id, await blobOfChunks(entry.chunks()));
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      warnings.push(error.message);
    }
  }
  return { project, warnings, blobs };
}
