import { create } from 'zustand';
import { openLandmarks } from '../../core/features/digitise/next-to-place.ts';
import { placedLandmarks } from '../../core/model/configuration.ts';
import { rememberEach } from '../../core/model/remember.ts';
import type { Specimen, Study } from '../../core/model/study.ts';
import { cellsOf } from '../../core/model/table.ts';
import { folded, inNaturalOrder, namesOf } from '../../core/model/wording.ts';
import { currentStudy, onProjectReplaced } from '../document/project.ts';
import { currentSpecimen, showSpecimen } from './selection.ts';

export interface Listing {
  /** Words that the name, or an attribute, must each hold. */
  readonly search: string;
  readonly sort: 'study' | 'name' | 'progress' | { readonly column: string };
}

const whole: Listing = { search: '', sort: 'study' };

export const useListing = create<Listing>(() => whole);

onProjectReplaced(() => useListing.setState(whole));

/** `open` counts the landmarks that are still to be placed, as place mode does. */
export const progressOf = rememberEach((specimen: Specimen) => ({
  placed: placedLandmarks(specimen).length,
  open: openLandmarks(specimen).length,
}));

/** The specimens as the list shows them. */
export function listedSpecimens({ specimens, table }: Study, { search, sort }: Listing): readonly Specimen[] {
  const words = folded(search).split(/\s+/).filter(Boolean);
  const cells = new Map(words.length > 0 ? table.rows.map((row) => [row.specimen, row.cells.join(' ')]) : []);
  const found = specimens.filter(({ name }) =>
    words.every((word) => folded(`${name} ${cells.get(name) ?? ''}`).includes(word)),
  );
  if (sort === 'study') return found;
  if (sort === 'name') return found.sort((a, b) => inNaturalOrder(a.name, b.name));
  if (sort === 'progress') return found.sort((a, b) => progressOf(b).open - progressOf(a).open);
  const values = cellsOf(table, sort.column, namesOf(found));
  const compare = (a: string, b: string) => Number(a === '') - Number(b === '') || +a - +b || inNaturalOrder(a, b);
  return [...found.keys()].sort((a, b) => compare(values[a], values[b])).map((at) => found[at]);
}

/** The specimen after (1) or before (-1) the one on show, in the list's order. */
export function neighbourSpecimen(direction: 1 | -1): Specimen | undefined {
  const listed = listedSpecimens(currentStudy(), useListing.getState());
  const shown = currentSpecimen();
  const at = shown ? listed.indexOf(shown) : -1;
  // Sorted by progress, a specimen sinks as it is finished, and the next to do is at the top.
  const finished =
    useListing.getState().sort === 'progress' && direction === 1 && shown && progressOf(shown).open === 0;
  return at < 0 || (finished && progressOf(listed[0]).open > 0) ? listed[0] : listed[at + direction];
}

export function stepSpecimen(direction: 1 | -1): void {
  const next = neighbourSpecimen(direction);
  if (next) showSpecimen(next.name);
}
