import { serialiseTemplate } from '../../core/project/template-file.ts';
import { openTemplateFile } from '../../store/claim-files.ts';
import { currentProject } from '../../store/project.ts';
import { pickFiles, saveFile } from '../controls/index.ts';

export function saveTemplate(): void {
  const { name, study } = currentProject();
  saveFile(`${name}.template.json`, serialiseTemplate(study.template));
}

export async function pickTemplate(): Promise<void> {
  for (const file of await pickFiles({ accept: '.json', multiple: false })) await openTemplateFile(file);
}
