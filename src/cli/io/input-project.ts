import { zipEntries } from '../../core/formats/zip.ts';
import { rememberLast } from '../../core/model/remember-last.ts';
import { includedSpecimens, type Study } from '../../core/model/study.ts';
import { counted, listedNames } from '../../core/model/wording.ts';
import type { ProjectContents } from '../../core/project/project-file.ts';
import { hasProjectExtension } from '../../core/project/project-names.ts';
import { nodeSource } from '../../workers/channel/node-files.ts';
import { UsageError } from '../command.ts';
import { fileHandle } from './input-files.ts';
import { warn } from './terminal.ts';

/** Reads a project file, once. */
export const loadProject = rememberLast(async (path: string): Promise<ProjectContents> => {
  const { readProject } = await import('../../core/project/project-file.ts');
  return readProject(await zipEntries(nodeSource(await fileHandle(path))), path);
});

/** The included specimens of a project file, as digitised, if the paths name one. Its settings and scans stay behind. */
export async function studyOfProject(paths: readonly string[]): Promise<Study | undefined> {
  const path = paths.find(hasProjectExtension);
  if (path === undefined) return undefined;
  if (paths.length > 1) throw new UsageError(`${path} is a whole study, and cannot be joined with other files.`);
  const { study } = (await loadProject(path)).project;
  const excluded = study.specimens.filter((specimen) => specimen.excluded).map(({ name }) => name);
  if (excluded.length > 0)
    warn([`Left out ${counted(excluded.length, 'specimen')} that the project excludes: ${listedNames(excluded)}.`]);
  const specimens = includedSpecimens(study).map(({ surface, ...specimen }) => ({
    ...specimen,
    surfaceName: surface?.file.name ?? specimen.surfaceName,
  }));
  return { ...study, specimens };
}
