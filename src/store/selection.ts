import { create } from 'zustand';
import type { Specimen, Study } from '../core/model/study.ts';
import { currentStudy, onProjectReplaced, useProject } from './project.ts';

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

onProjectReplaced(() => useSelection.setState(nothing));

useProject.subscribe(({ project: { study }, future }, before) => {
  const earlier = before.project.study;
  if (study.template.landmarks.length !== earlier.template.landmarks.length) selectLandmarkIndices([]);
  // Undo and redo bring the specimen that they change into view, so that nothing changes unseen.
  const travelled = future.length > before.future.length || before.future.at(-1)?.project.study === study;
  if (!travelled || study.specimens.length !== earlier.specimens.length) return;
  const changed = study.specimens.filter((specimen, i) => specimen !== earlier.specimens[i]);
  if (changed.length === 1) showSpecimen(changed[0].name);
});
