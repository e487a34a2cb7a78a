import type { AlignedSet } from '../../../../core/features/align/aligned-set.ts';
import {
  alignedMeshesOf,
  alignedStudy,
  sizeTable,
  type AlignedPart,
} from '../../../../core/features/align/aligned-study.ts';
import { csvText } from '../../../../core/formats/csv-writer.ts';
import { listedNames } from '../../../../core/model/wording.ts';
import { currentProject, currentStudy } from '../../../../store/document/project.ts';
import { notify } from '../../../../store/engine/notices.ts';
import { runOnce } from '../../../../store/engine/tasks.ts';
import { zipOfMovedMeshes } from '../../../../store/features/align/moved-surfaces.ts';
import { saveFile, type MenuItem } from '../../../controls/index.ts';
import { landmarkItems } from '../save-landmarks.ts';

async function saveMeshes(set: AlignedSet): Promise<void> {
  const { meshes, without } = alignedMeshesOf(currentStudy(), set);
  const zip = await runOnce('Saving the aligned meshes', (task) => zipOfMovedMeshes(meshes, task));
  if (!zip) return;
  saveFile(`${currentProject().name} aligned meshes.zip`, zip);
  if (without.length > 0)
    notify({ tone: 'info', text: `No mesh was saved for ${listedNames(without, 3)}, which have none.` });
}

export function alignedExports(set: AlignedSet): MenuItem[] {
  const { name, study } = currentProject();
  const items = (label: string, part: AlignedPart) =>
    landmarkItems(label, `${name} ${part}`, () => alignedStudy(study, set, part));
  return [
    ...items(set.options.symmetric ? 'Symmetric component' : 'Aligned landmarks', 'aligned'),
    ...(set.symmetry ? items('Asymmetric component', 'asymmetric') : []),
    ...items('Mean shape', 'mean'),
    { label: 'Centroid sizes and scores (CSV)', run: () => saveFile(`${name} sizes.csv`, csvText(sizeTable(set))) },
    {
      label: 'Aligned meshes (zip)',
      disabled: alignedMeshesOf(study, set).meshes.length === 0,
      run: () => saveMeshes(set),
    },
  ];
}
