import { create } from 'zustand';
import type { Specimen, Study } from '../../core/model/study.ts';
import { currentStudy, onProjectReplaced, useProject } from '../document/project.ts';

interface Selection {
  /** The specimen on show. While it names none of the study's, the first is on show. */
  readonly specimen?: string;
  /** Specimens picked out in the list or in a plot. */
  readonly marked: readonly string[];
  /** The specimen under the cursor, in the list or in a plot. */
  readonly hovered?: string;
  /** Selected landmarks of the specimen on show. */
  readonly landmarks: readonly number[];
}

const nothing: Selection = { specimen: undefined, marked: [], hovered: undefined, landmarks: [] };

export const useSelection = create<Selection>(() => nothing);

const shownOf = (study: Study, name?: string): Specimen | undefined =>
  study.specimens.find((specimen) => specimen.name === name) ?? study.specimens.at(0);

export const currentSpecimen = (): Specimen | undefined => shownOf(currentStudy(), useSelection.getState().specimen);

export function useCurrentSpecimen(): Specimen | undefined {
  const name = useSelection((state) => state.specimen);
  return useProject((state) => shownOf(state.project.study, name));
}

export function showSpecimen(specimen: string): void {
  if (specimen !== useSelection.getState().specimen) useSelection.setState({ specimen, landmarks: [] });
}

export const markSpecimens = (marked: readonly string[]): void => useSelection.setState({ marked });
export const hoverSpecimen = (hovered?: string): void => useSelection.setState({ hovered });
export const selectLandmarkIndices = (landmarks: readonly number[]): void => useSelection.setState({ landmarks });

const PLACE = 'morphoscope.specimen';

// The user's place in a long list outlasts a reload. Without storage it does not, and nothing else is lost.
useSelection.subscribe(({ specimen }, before) => {
  try {
    if (specimen !== undefined && specimen !== before.specimen) localStorage.setItem(PLACE, specimen);
  } catch {}
});

function lastShown(): string | undefined {
  try {
    return localStorage.getItem(PLACE) ?? undefined;
  } catch {
    return undefined;
  }
}

onProjectReplaced(() =>
  useSelection.setState({ ...nothing, specimen: useProject.getState().generation === 1 ? lastShown() : undefined }),
);

useProject.subscribe(({ project: { study }, future }, before) => {
  const earlier = before.project.study;
  if (study.template.landmarks.length !== earlier.template.landmarks.length) selectLandmarkIndices([]);
  // When the specimen on show is removed or renamed, the one that takes its place is shown.
  const { specimen: name } = useSelection.getState();
  const at = study.specimens.some((each) => each.name === name)
    ? -1
    : earlier.specimens.findIndex((each) => each.name === name);
  const successor = at < 0 ? undefined : (study.specimens.at(at) ?? study.specimens.at(-1));
  if (successor) showSpecimen(successor.name);
  // Undo and redo bring the specimen that they change into view, so that nothing changes unseen.
  const travelled = future.length > before.future.length || before.future.at(-1)?.project.study === study;
  if (!travelled || study.specimens.length !== earlier.specimens.length) return;
  const changed = study.specimens.filter((specimen, i) => specimen !== earlier.specimens[i]);
  if (changed.length === 1) showSpecimen(changed[0].name);
});
