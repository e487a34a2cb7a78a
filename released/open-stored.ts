// All that the tests of stored work know of the source. When it moves or the model changes, this file alone follows.
import { memorySource } from '../src/core/formats/byte-source.ts';
import { pictureUrl } from '../src/core/formats/data-url.ts';
import { zipEntries } from '../src/core/formats/zip.ts';
import { toPublic } from '../src/core/library/specimens.ts';
import { readProject } from '../src/core/project/project-file.ts';
import { filesOf } from '../src/core/project/project.ts';
import { linkStoredFiles } from '../src/store/features/project/autosave/stored-files.ts';
import { readStudy } from '../src/store/features/project/autosave/stored-studies.ts';
import { blobOf } from '../src/store/document/files.ts';

export { listStudies } from '../src/store/features/project/autosave/stored-studies.ts';

/** Today's project under the names that the first release had for its parts. */
async function asReleased(project, files) {
  const { sweep } = project.exploration;
  const study = { ...project.study, specimens: project.study.specimens.map(toPublic) };
  if (!sweep.image) return { ...project, study };
  const { file, ...edges } = sweep.image;
  const image = { name: file.name, url: pictureUrl(new Uint8Array(await files[file.id].arrayBuffer())), ...edges };
  return { ...project, study, exploration: { ...project.exploration, sweep: { ...sweep, image } } };
}

export async function openProjectFile(name, bytes) {
  const { project, warnings, files } = await readProject(await zipEntries(memorySource(name, bytes)), name);
  const contents = {};
  for (const [{ id }, entry] of files) {
    const chunks = [];
    for await (const chunk of entry.chunks()) chunks.push(chunk);
    contents[id] = new Blob(chunks);
  }
  return { project: await asReleased(project, contents), warnings, files: contents };
}

export async function openAutosave(id) {
  const { project, warnings, embedded } = await readStudy(id);
  const references = filesOf(project);
  await linkStoredFiles(references);
  const files = Object.fromEntries(references.map((file) => [file.id, blobOf(file)]));
  for (const [id, bytes] of embedded) files[id] = new Blob([bytes]);
  return { project: await asReleased(project, files), warnings, files };
}

/** Imported late, because it reads the browser's storage as it loads. */
export const openPreferences = async () => (await import('../src/store/view/preferences.ts')).usePreferences.getState();
