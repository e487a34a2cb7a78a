import { headText, readText } from '../core/formats/text/decode.ts';
import { counted } from '../core/model/wording.ts';
import { hasProjectExtension } from '../core/project/project-names.ts';
import { parseTemplate } from '../core/project/template-file.ts';
import { pool } from '../workers/browser-pool.ts';
import { blobHandle, blobSource } from '../workers/job-context.ts';
import { notify, reportError } from './notices.ts';
import { openProjectFile } from './project-file.ts';
import { namedBlob, relinkFiles } from './relink.ts';
import { loadTemplate } from './template-edits.ts';

async function isProject(file: File): Promise<boolean> {
  if (hasProjectExtension(file.name)) return true;
  return /\.zip$/i.test(file.name) && pool.run('project.isProject', blobHandle(file.name, file));
}

async function isTemplate(file: File): Promise<boolean> {
  if (!/\.json$/i.test(file.name)) return false;
  const head = new Uint8Array(await file.slice(0, 1 << 20).arrayBuffer());
  return /"format"\s*:\s*"morphoscope-template"/.test(headText(head) ?? '');
}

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

/**
 * Opens dropped files with `openOthers`, but for projects and templates. A project is a whole study, so the files beside
 * it serve only to link its scans. A template comes last, so that it meets the landmarks that came with it.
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
    if (left.length > 0) notify({ tone: 'info', text, details: left.map(({ name }) => name) });
    return;
  }
  const templates = await those(files, isTemplate);
  await openOthers(files.filter((file) => !templates.includes(file)));
  if (templates.length === 0) return;
  await openTemplateFile(latest(templates)).then(() => noteChoice(templates, 'template'), reportError);
}
