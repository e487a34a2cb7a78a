import { indicesUpTo } from '../core/model/configuration.ts';
import type { ShapeViewSettings } from '../core/model/sections/exploration.ts';
import type { Specimen, Study } from '../core/model/study.ts';
import type { AlignedSet } from '../core/shape/aligned-set.ts';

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
