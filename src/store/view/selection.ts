import { create } from 'zustand';
import { indicesUpTo } from '../../core/model/configuration.ts';
import type { Specimen, Study } from '../../core/model/study.ts';
import { currentStudy, onProjectReplaced, useProject } from '../document/project.ts';
import { recall, remember } from './storage.ts';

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

export const toggled = <Item>(list: readonly Item[], item: Item): Item[] =>
  list.includes(item) ? list.filter((each) => each !== item) : [...list, item];

/** A click on a landmark's row. Shift adds the run from the last one selected, in order, and Ctrl or ⌘ toggles. */
export function selectRow(landmark: number, keys: Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>): void {
  const { landmarks } = useSelection.getState();
  const last = landmarks.at(-1) ?? landmark;
  const run = indicesUpTo(Math.abs(landmark - last) + 1).map((step) => last + step * Math.sign(landmark - last));
  if (keys.shiftKey) selectLandmarkIndices([...new Set([...landmarks, ...run])]);
  else selectLandmarkIndices(keys.ctrlKey || keys.metaKey ? toggled(landmarks, landmark) : [landmark]);
}

const PLACE = 'morphoscope.specimen';

// The user's place in a long list outlasts a reload.
useSelection.subscribe(({ specimen }, before) => {
  if (specimen !== undefined && specimen !== before.specimen) remember('localStorage', PLACE, specimen);
});

onProjectReplaced(() => {
  const isFirst = useProject.getState().generation === 1;
  useSelection.setState({ ...nothing, specimen: isFirst ? recall('localStorage', PLACE) : undefined });
});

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
