import { create } from 'zustand';
import type { Study } from '../../core/model/study.ts';
import { emptyProject, type Project, type Settings } from '../../core/project/project.ts';
import { withStudy } from '../../core/project/renames.ts';

/** One undoable edit: its name, and the project on its other side. Projects share whatever they did not change. */
export interface HistoryStep {
  readonly label: string;
  readonly project: Project;
  /** Edits in a row with one key are one step, such as the moves of a slider. */
  readonly merge?: string;
}

interface ProjectState {
  readonly project: Project;
  readonly past: readonly HistoryStep[];
  readonly future: readonly HistoryStep[];
  /** Goes up whenever another project takes this one's place. */
  readonly generation: number;
}

const MOST_STEPS = 1000;

export const useProject = create<ProjectState>(() => ({ project: emptyProject, past: [], future: [], generation: 0 }));

export const currentProject = (): Project => useProject.getState().project;
export const currentStudy = (): Study => currentProject().study;
export const useStudy = (): Study => useProject((state) => state.project.study);

export function useSettings<Section extends keyof Settings>(section: Section): Settings[Section] {
  return useProject((state) => state.project[section]);
}

/** Makes one undoable edit. `label` completes "Undo …", as in "move landmark 3". If `change` throws, nothing changes. */
export function edit(label: string, change: (project: Project) => Project, merge?: string): void {
  const { project, past, future } = useProject.getState();
  const changed = change(project);
  if (changed === project) return;
  const merges = merge !== undefined && future.length === 0 && past.at(-1)?.merge === merge;
  const steps = merges ? past : [...past.slice(1 - MOST_STEPS), { label, project, merge }];
  useProject.setState({ project: changed, past: steps, future: [] });
}

export function editStudy(label: string, change: (study: Study) => Study, merge?: string): void {
  const changeProject = (project: Project) => {
    const study = change(project.study);
    return study === project.study ? project : withStudy(project, study);
  };
  edit(label, changeProject, merge);
}

/** Changes some fields of one step's settings. */
export function editSettings<Section extends keyof Settings>(
  label: string,
  section: Section,
  fields: Partial<Settings[Section]>,
  merge?: string,
): void {
  edit(label, (project) => ({ ...project, [section]: { ...project[section], ...fields } }), merge);
}

/** Gives what changes some fields of one part of a step's settings. It fits `ParamFields`. */
export const partEditor =
  <Section extends keyof Settings, Part extends keyof Settings[Section] & string>(section: Section, part: Part) =>
  (fields: Partial<Settings[Section][Part]>, label = `change the ${part}`, merge?: string): void => {
    const now: Settings[Section] = currentProject()[section];
    editSettings(label, section, { ...now, [part]: { ...now[part], ...fields } }, merge);
  };

/** Changes the project outside its history, for what is worked out and not chosen. */
export function amend(fields: Pick<Project, 'slid'>): void {
  useProject.setState(({ project }) => ({ project: { ...project, ...fields } }));
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = useProject.getState();
  const step = state[from].at(-1);
  if (!step) return;
  useProject.setState({
    project: step.project,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { label: step.label, project: state.project }],
  });
}

export const undo = (): void => travel('past', 'future');
export const redo = (): void => travel('future', 'past');

/** Opens another project, with a history of its own. */
export function replaceProject(project: Project): void {
  useProject.setState(({ generation }) => ({ project, past: [], future: [], generation: generation + 1 }));
}

/** Calls `listener` whenever another project takes the open one's place. */
export function onProjectReplaced(listener: () => void): void {
  useProject.subscribe((state, before) => state.generation !== before.generation && listener());
}
