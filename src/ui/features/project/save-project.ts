import type { Project } from '../../../core/project/project.ts';
import { PROJECT_EXTENSION } from '../../../core/project/project-names.ts';
import { noteSavedAsFile } from '../../../store/features/project/autosave/autosave.ts';
import { packProject } from '../../../store/features/project/project-file.ts';
import { saveFile } from '../../controls/index.ts';

export async function saveProject(project: Project, withFiles: boolean): Promise<void> {
  const zip = await packProject(project, withFiles);
  if (!zip) return;
  saveFile(`${project.name}${PROJECT_EXTENSION}`, zip);
  noteSavedAsFile(project);
}

export function sizeText(bytes: number): string {
  const power = Math.min(3, Math.max(1, Math.floor(Math.log10(bytes) / 3)));
  return `${Math.max(1, Number((bytes / 1000 ** power).toPrecision(2)))} ${['kB', 'MB', 'GB'][power - 1]}`;
}
