import { readFile } from 'node:fs/promises';
import { DataError } from '../core/model/data-error.ts';
import type { Template } from '../core/model/template.ts';
import { counted } from '../core/model/wording.ts';
import { fileError } from '../workers/node-files.ts';

/** Reads the file of `--template`. Given the study's number of landmarks, it refuses a template of another length. */
export async function loadTemplate(path: string, landmarks?: number): Promise<Template> {
  // Most runs have no template, and need not load its schema.
  const { parseTemplate } = await import('../core/project/template-file.ts');
  const text = await readFile(path, 'utf8').catch((error) => Promise.reject(fileError(error, path)));
  const template = parseTemplate(text, path);
  const { length } = template.landmarks;
  if (landmarks !== undefined && length !== landmarks)
    throw new DataError(`the template has ${counted(length, 'landmark')}, but the study has ${landmarks}.`, {
      file: path,
    });
  return template;
}
