import { carried, conversionBetween } from '../../../../core/features/align/carrying.ts';
import { csvText } from '../../../../core/formats/csv-writer.ts';
import { stemOf } from '../../../../core/formats/names.ts';
import { chained, rowsOf, type Transform } from '../../../../core/geometry/transform.ts';
import { DataError } from '../../../../core/model/data-error.ts';
import type { Space } from '../../../../core/model/study.ts';
import { listed } from '../../../../core/model/wording.ts';
import { currentStudy } from '../../../../store/document/project.ts';
import { notify } from '../../../../store/engine/notices.ts';
import { runOnce, runTask } from '../../../../store/engine/tasks.ts';
import type { Comparison } from '../../../../store/features/align/comparison.ts';
import { movedMeshFiles, type MovingSurface } from '../../../../store/features/align/moved-surfaces.ts';
import { readAside } from '../../../../store/features/files/read-aside.ts';
import { pickFiles, saveFile, type MenuItem } from '../../../controls/index.ts';
import { landmarkItems, saveLandmarks } from '../save-landmarks.ts';

async function saveMesh(name: string, moving: MovingSurface): Promise<void> {
  const files = await runOnce('Moving the mesh', (task) => movedMeshFiles(name, [moving], task));
  for (const file of files ?? []) saveFile(file.name, file);
}

/** Moves a mesh or more points, which lie in the moving shape's space, as that shape moved. */
async function carryFile(transform: Transform): Promise<void> {
  const [file] = await pickFiles({ multiple: false });
  const read = file && (await runTask('Opening the file', (task) => readAside([file], task)));
  if (!read) return;
  const { dims, space } = currentStudy();
  const { study } = read;
  const surface = read.unpaired.at(0)?.surface ?? study.specimens.at(0)?.surface;
  const own: Space = { ...study.space, axes: read.unpaired.at(0)?.axes ?? study.space.axes };
  if (surface ? surface.kind !== 'mesh' || dims !== 3 : study.dims !== dims)
    throw new DataError(`a fit in ${dims}D cannot move this.`, { file: file.name });
  const { transform: into, notes } = conversionBetween(own, space, dims);
  if (notes.length > 0)
    notify({ tone: 'warning', text: `${file.name} was first converted ${listed(notes)}, as the study is.` });
  const [move, name] = [chained(into, transform), `${stemOf(file.name)} fitted`];
  if (surface) return saveMesh(name, { surface, transform: move });
  saveLandmarks(name, { ...study, space, specimens: study.specimens.map((each) => carried(move, each)) }, 'dta');
}

export function fitExports({ moving, transform }: Comparison): MenuItem[] {
  const name = `${moving.name} fitted`;
  const isSpecimen = currentStudy().specimens.some((specimen) => specimen.name === moving.name);
  const surface = moving.surface?.kind === 'mesh' ? moving.surface : undefined;
  return [
    ...landmarkItems('Fitted landmarks', name, () => ({ ...currentStudy(), specimens: [carried(transform, moving)] })),
    { label: 'The 4×4 matrix (CSV)', run: () => saveFile(`${name} matrix.csv`, csvText(rowsOf(transform))) },
    {
      label: 'Its mesh, moved (PLY)',
      disabled: !surface,
      run: () => surface && saveMesh(name, { surface, transform }),
    },
    { label: 'Carry another mesh or more points along…', disabled: !isSpecimen, run: () => carryFile(transform) },
  ];
}
