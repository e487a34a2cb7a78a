import { inspectFile } from '../../core/formats/inspect.ts';
import { withSliderTable } from '../../core/formats/tables/sliders.ts';
import { DataError } from '../../core/model/data-error.ts';
import { plainTemplate, type Template } from '../../core/model/template.ts';
import { counted } from '../../core/model/wording.ts';
import { nodeSource } from '../../workers/channel/node-files.ts';
import { fileHandle, inputText } from './input-files.ts';

async function templateOfSliders(path: string, landmarks: number): Promise<Template> {
  const content = await inspectFile(nodeSource(await fileHandle(path)));
  if (content.kind === 'sliders') return withSliderTable(plainTemplate(landmarks), content.table);
  if (content.kind === 'failed') throw new DataError(content.reason, content.place);
  throw new DataError('this is neither a template nor a table with the columns before, slide and after.', {
    file: path,
  });
}

/** Reads a template or a slider table for `--template`. Given the study's number of landmarks, it refuses a template of another length. */
export async function loadTemplate(path: string, landmarks?: number): Promise<Template> {
  if (landmarks !== undefined && /\.(csv|tsv|txt|xlsx)$/i.test(path)) return templateOfSliders(path, landmarks);
  // Most runs have no template, and need not load its schema.
  const { parseTemplate } = await import('../../core/formats/template-file.ts');
  const template = parseTemplate(await inputText(path), path);
  const { length } = template.landmarks;
  if (landmarks !== undefined && length !== landmarks)
    throw new DataError(`the template has ${counted(length, 'landmark')}, but the study has ${landmarks}.`, {
      file: path,
    });
  return template;
}
