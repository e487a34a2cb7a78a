import type { Study, Surface } from '../../model/study.ts';
import type { FileStudy } from './from-reading.ts';
import { flipAxes } from './spaces.ts';
import type { FoundSurface } from './surfaces.ts';

/** Tells the files that bring something new from those whose every specimen the study has, number for number. */
export function isNewTo(base: Study): (part: FileStudy) => boolean {
  const known = new Map(base.specimens.map(({ name, coordinates }) => [name, coordinates]));
  return ({ study: { specimens, space } }) =>
    specimens.some((specimen) => {
      const had = known.get(specimen.name);
      const { coordinates } = had && space.axes && space.axes !== base.space.axes ? flipAxes(specimen) : specimen;
      return had?.length !== coordinates.length || had.some((value, at) => !Object.is(value, coordinates[at]));
    });
}

const keyOf = ({ file }: Surface) => `${file.size} ${file.name}`;

/** The scans that the study has already, and the specimens whose mesh has come again with its texture. */
export function offeredAgain(base: Study, found: readonly FoundSurface[]) {
  const had = new Set(base.specimens.flatMap(({ surface }) => (surface ? [keyOf(surface)] : [])));
  const files = new Set(found.filter(({ surface }) => had.has(keyOf(surface))));
  const byKey = new Map(Array.from(files, (each) => [keyOf(each.surface), each]));
  const countOf = ({ companions = [] }: Surface) => companions.length;
  const withCompanions = base.specimens.flatMap(({ name, surface }) => {
    const offer = surface && byKey.get(keyOf(surface));
    return offer && countOf(offer.surface) > countOf(surface) ? [[name, offer] as const] : [];
  });
  return { files, withCompanions };
}
