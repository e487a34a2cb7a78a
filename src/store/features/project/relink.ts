import type { FileReference } from '../../../core/model/study.ts';
import { counted } from '../../../core/model/wording.ts';
import { matchFiles } from '../../../core/project/relinking.ts';
import { filesOf } from '../../../core/project/project.ts';
import { blobOf, linkFiles } from '../../document/files.ts';
import { currentProject } from '../../document/project.ts';
import { notify } from '../../engine/notices.ts';

export interface NamedBlob {
  /** With its folders, where they are known. */
  readonly name: string;
  readonly blob: Blob;
}

export const namedBlob = (blob: File): NamedBlob => ({ name: blob.webkitRelativePath || blob.name, blob });

/** The files that a project refers to, but whose bytes are not at hand. */
export const unlinkedFiles = (project = currentProject()): FileReference[] =>
  filesOf(project).filter((file) => !blobOf(file));

/** Gives the open study those of its unlinked files that are among `offered`, and returns the others. */
export function relinkFiles(offered: readonly NamedBlob[]): NamedBlob[] {
  const described = offered.map((file) => ({ name: file.name, size: file.blob.size, file }));
  const matches = matchFiles(unlinkedFiles(), described);
  if (matches.length === 0) return [...offered];
  linkFiles(matches.map(([{ id }, { file }]) => [id, file.blob]));
  const left = unlinkedFiles().map(({ name }) => name);
  const linked = `Linked ${counted(matches.length, 'file')}.`;
  const text = left.length > 0 ? `${linked} ${counted(left.length, 'file is', 'files are')} still missing.` : linked;
  notify({ tone: 'info', key: 'relinked', text, details: left.length > 0 ? left : undefined });
  const taken = new Set(matches.map(([, { file }]) => file));
  return offered.filter((file) => !taken.has(file));
}
