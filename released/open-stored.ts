// All that the tests of stored work know of the source. When it moves or the model changes, this file alone follows.
import { memorySource } from '../src/core/formats/byte-source.ts';
import { zipEntries } from '../src/core/formats/zip.ts';
import { toPublic } from '../src/core/library/specimens.ts';
import { readProject } from '../src/core/project/project-file.ts';
import { filesOf } from '../src/core/project/project-record.ts';
import { linkStoredFiles } from '../src/store/features/project/autosave/stored-files.ts';
import { readStudy } from '../src/store/features/project/autosave/stored-studies.ts';
import { blobOf } from '../src/store/document/files.ts';

export { listStudies } from '../src/store/features/project/autosave/stored-studies.ts';

/** Today's project under the names that the first release had for its parts. */
const asReleased = (project) => ({
  ...project,
  study: { ...project.study, specimens: project.study.specimens.map(toPublic) },
});

export async function openProjectFile(name, bytes) {
  const { project, warnings, files } = await readProject(await zipEntries(memorySource(name, bytes)), name);
  const contents = {};
  for (const [{ id }, entry] of files) {
    const chunks = [];
    for await (const chunk of entry.chunks()) chunks.push(chunk);
    contents[id] = new Blob(chunks);
  }
  return { project: asReleased(project), warnings, files: contents };
}

export async function openAutosave(id) {
  const { project, warnings } = await readStudy(id);
  const references = filesOf(project.study);
  await linkStoredFiles(references);
  const files = Object.fromEntries(references.map((file) => [file.id, blobOf(file)]));
  return { project: asReleased(project), warnings, files };
}

/** Imported late, because it reads the browser's storage as it loads. */
export const openPreferences = async () => (await import('../src/store/view/preferences.ts')).usePreferences.getState();
