import { counted } from '../../../core/model/wording.ts';
import { assetsOf, filesOf, type Project } from '../../../core/project/project.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { blobHandle } from '../../../workers/channel/job-context.ts';
import { blobOf, handleOf, linkFiles } from '../../document/files.ts';
import { replaceProject } from '../../document/project.ts';
import { notify } from '../../engine/notices.ts';
import { runOnce, runTask } from '../../engine/tasks.ts';
import { offerAutosaved } from './autosave/autosave.ts';
import { linkStoredFiles } from './autosave/stored-files.ts';
import { listStudies } from './autosave/stored-studies.ts';
import { unlinkedFiles } from './relink.ts';

/** A project file's bytes. Undefined if that was cancelled or failed. */
export function packProject(project: Project, withFiles: boolean): Promise<Blob | undefined> {
  const packed = (withFiles ? filesOf : assetsOf)(project).filter(blobOf);
  const files = new Map(packed.map((file) => [file.id, handleOf(file)]));
  // Opening another study must not cancel the saving of this one.
  return runOnce('Saving the project', (task) => pool.run('project.pack', { project, files }, task), {
    replacesProject: true,
  });
}

/** Opens a project in place of the open study, which stays among the autosaved ones. Gives whether it did. */
export async function openProjectFile(file: File): Promise<boolean> {
  const opened = await runTask(`Opening ${file.name}`, (task) =>
    pool.run('project.unpack', blobHandle(file.name, file), task),
  );
  if (!opened) return false;
  const { project, warnings, blobs } = opened;
  linkFiles(blobs);
  // A project without its scans finds them again in the browser that saved it.
  await linkStoredFiles(unlinkedFiles(project)).catch(() => undefined);
  const later = (await listStudies().catch(() => [])).find(
    ({ name, savedAt }) => name === project.name && savedAt > file.lastModified,
  );
  replaceProject(project);
  if (later) offerAutosaved(later, `This browser has work on "${project.name}" that is later than the project file.`);
  const text = `Opened "${project.name}", with ${counted(warnings.length, 'problem')}.`;
  if (warnings.length > 0) notify({ tone: 'warning', text, details: warnings });
  return true;
}
