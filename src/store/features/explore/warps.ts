import { withAllSlots, type AlignedSet } from '../../../core/features/align/aligned-set.ts';
import type { ShapeViewSettings } from '../../../core/features/explore/settings.ts';
import { indicesUpTo, type Configuration } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Specimen, Study } from '../../../core/model/study.ts';
import { basisOf } from '../../../core/project/basis.ts';
import { currentProject } from '../../document/project.ts';
import { aligned } from '../align/aligned.ts';
import { addWarp } from '../record/recording.ts';

/** The aligned specimens that have a scan or a photo, nearest the mean first, with their landmarks as they were aligned. */
export function surfaceCandidates({ inputs, distanceToMean }: AlignedSet, study: Study): Specimen[] {
  const specimens = new Map(study.specimens.map((specimen) => [specimen.name, specimen]));
  return indicesUpTo(inputs.length)
    .sort((a, b) => distanceToMean[a] - distanceToMean[b])
    .flatMap((at) => {
      const { name, dims, coordinates } = inputs[at];
      const { surface, scale } = specimens.get(name) ?? {};
      return surface?.kind === (dims === 3 ? 'mesh' : 'photo') ? { name, dims, coordinates, surface, scale } : [];
    });
}

export function chosenSurface(
  candidates: readonly Specimen[],
  { surface }: Pick<ShapeViewSettings, 'surface'>,
): Specimen | undefined {
  return surface === '' ? undefined : (candidates.find(({ name }) => name === surface) ?? candidates.at(0));
}

/** Makes a warp for Record from shapes of the aligned set's space, whose names label them. `columns` are those that they rest on. */
export function recordShapes(
  name: string,
  shapes: readonly Configuration[],
  columns: readonly (string | undefined)[],
  { centred = true } = {},
): void {
  const set = aligned.look().status.value;
  if (!set) throw new DataError('the study has changed since these shapes were worked out. Run the analysis again.');
  const project = currentProject();
  const specimen = chosenSurface(surfaceCandidates(set, project.study), project.exploration.shapeView);
  const surface = specimen?.surface?.kind === 'mesh' ? specimen.name : undefined;
  const basis = basisOf(
    project,
    project.study.table.columns.map((column) => column.name).filter((column) => columns.includes(column)),
  );
  addWarp({ name, shapes: shapes.map((shape) => withAllSlots(shape, set)), surface, centred, basis });
}
