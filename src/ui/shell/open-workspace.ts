import type { Study } from '../../core/model/study.ts';
import { currentStudy, useProject } from '../../store/document/project.ts';
import { useNavigation, type Step } from '../../store/view/navigation.ts';
import { areas } from './areas.ts';
import type { Command, Workspace } from './workspace.ts';

export const allWorkspaces = (): Workspace[] => areas.flatMap((area) => area.workspaces ?? []);
export const appCommands = (): Command[] => areas.flatMap((area) => area.commands ?? []);

export function workspacesOf(step: Step, study: Study): Workspace[] {
  return allWorkspaces()
    .filter((workspace) => workspace.step === step && (workspace.when?.(study) ?? true))
    .sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
}

/** Undefined while the study is empty. */
export function openWorkspace(study = currentStudy()): Workspace | undefined {
  const { step, workspaces } = useNavigation.getState();
  const offered = study.specimens.length > 0 ? workspacesOf(step, study) : [];
  return offered.find(({ id }) => id === workspaces[step]) ?? offered.at(0);
}

export function useOpenWorkspace(): Workspace | undefined {
  useNavigation();
  return useProject(({ project }) => openWorkspace(project.study));
}
