import { serialiseTemplate } from '../../../../core/formats/template-file.ts';
import { currentProject } from '../../../../store/document/project.ts';
import { openTemplateFile } from '../../../../store/features/files/claim-files.ts';
import { pickFiles, saveFile } from '../../../controls/index.ts';

export function saveTemplate(): void {
  const { name, study } = currentProject();
  saveFile(`${name}.template.json`, serialiseTemplate(study.template));
}

export async function pickTemplate(): Promise<void> {
  for (const file of await pickFiles({ accept: '.json', multiple: false })) await openTemplateFile(file);
}
