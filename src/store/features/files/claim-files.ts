import { parseTemplate } from '../../../core/formats/template-file.ts';
import { headText, readText } from '../../../core/formats/text/decode.ts';
import { counted, namesOf } from '../../../core/model/wording.ts';
import { hasProjectExtension } from '../../../core/project/project-names.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { blobHandle, blobSource } from '../../../workers/channel/job-context.ts';
import { notify, reportError } from '../../engine/notices.ts';
import { loadTemplate } from '../digitise/template-edits.ts';
import { openProjectFile } from '../project/project-file.ts';
import { namedBlob, relinkFiles } from '../project/relink.ts';
import { openKeyFile } from '../record/camera-keys.ts';

async function isProject(file: File): Promise<boolean> {
  if (hasProjectExtension(file.name)) return true;
  return /\.zip$/i.test(file.name) && pool.run('project.isProject', blobHandle(file.name, file));
}

const isJsonWith = (sign: RegExp) => async (file: File) =>
  /\.json$/i.test(file.name) && sign.test(headText(new Uint8Array(await file.slice(0, 1 << 20).arrayBuffer())) ?? '');

async function those(files: readonly File[], test: (file: File) => Promise<boolean>): Promise<File[]> {
  // A file that cannot be read is reported by the reader that gets it next.
  const passed = await Promise.all(files.map((file) => test(file).catch(() => false)));
  return files.filter((_, at) => passed[at]);
}

export async function openTemplateFile(file: File): Promise<void> {
  loadTemplate(parseTemplate(await readText(blobSource(blobHandle(file.name, file))), file.name), file.name);
}

const latest = (files: readonly File[]) => files.reduce((a, b) => (b.lastModified >= a.lastModified ? b : a));

function noteChoice(files: readonly File[], noun: string): void {
  const text = `There are ${counted(files.length, noun)} among these files. The latest, ${latest(files).name}, was opened.`;
  if (files.length > 1) notify({ tone: 'warning', text });
}

async function openLatest(files: readonly File[], noun: string, open: (file: File) => Promise<void>): Promise<void> {
  if (files.length > 0) await open(latest(files)).then(() => noteChoice(files, noun), reportError);
}

/**
 * Opens dropped files with `openOthers`, but for projects, templates and camera keys. A project is a whole study, so the
 * files beside it serve only to link its scans. The other two come last, to meet the landmarks that came with them.
 */
export async function openWithProjects(files: File[], openOthers: (files: File[]) => Promise<void>): Promise<void> {
  const projects = await those(files, isProject);
  if (projects.length > 0) {
    // A folder that is dropped to link its scans may hold an old save, which must not take the open study's place.
    if (relinkFiles(files.map(namedBlob)).length < files.length) return;
    if (!(await openProjectFile(latest(projects)))) return;
    noteChoice(projects, 'project');
    const rest = files.filter((file) => !projects.includes(file));
    const left = relinkFiles(rest.map(namedBlob));
    const text = `The project was opened alone. Drop the other files again to add them to it.`;
    if (left.length > 0) notify({ tone: 'info', text, details: namesOf(left) });
    return;
  }
  const templates = await those(files, isJsonWith(/"format"\s*:\s*"morphoscope-template"/));
  const keyFiles = await those(files, isJsonWith(/"format"\s*:\s*"morphoscope-camera"|"userMatrix"\s*:/));
  await openOthers(files.filter((file) => !templates.includes(file) && !keyFiles.includes(file)));
  await openLatest(templates, 'template', openTemplateFile);
  await openLatest(keyFiles, 'camera file', openKeyFile);
}
