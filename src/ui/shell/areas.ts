import type { Study } from '../../core/model/study.ts';
import { currentStudy, useProject } from '../../store/document/project.ts';
import { useNavigation, type Step } from '../../store/view/navigation.ts';
import * as align from '../features/align/workspaces.ts';
import * as digitise from '../features/digitise/workspaces.ts';
import * as explore from '../features/explore/workspaces.ts';
import * as files from '../features/files/workspaces.ts';
import * as photos from '../features/photos/workspaces.ts';
import * as project from '../features/project/workspaces.ts';
import * as record from '../features/record/workspaces.ts';
import * as sliding from '../features/slide/workspaces.ts';
import * as statistics from '../features/statistics/workspaces.tsx';
import * as shell from './commands.ts';
import { showHelp } from './help.tsx';
import type { Area, Command, Workspace } from './workspace.ts';

/** Within a step, workspaces come in the order of their areas. */
export const areas: readonly Area[] = [
  shell, // First, so that its commands head the menus.
  {
    commands: [
      { label: 'Keys and mouse', keys: ['?'], menu: 'Help', run: () => showHelp(appCommands(), allWorkspaces()) },
    ],
  },
  files,
  project,
  digitise,
  align,
  sliding,
  explore,
  statistics,
  record,
  photos,
];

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
