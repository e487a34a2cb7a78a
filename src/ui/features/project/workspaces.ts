import { emptyProject, isEmpty } from '../../../core/project/project.ts';
import { PROJECT_EXTENSION } from '../../../core/project/project-names.ts';
import { currentProject, replaceProject } from '../../../store/document/project.ts';
import { showAutosaved } from '../../../store/features/project/autosave/status.ts';
import { openProjectFile } from '../../../store/features/project/project-file.ts';
import { pickFiles } from '../../controls/index.ts';
import type { Command } from '../../shell/workspace.ts';
import { showSaveDialog } from './saving.tsx';
import './project.css';

export { Dialogs, RecentStudies as Welcome, SaveStatus as Status } from './saving.tsx';

const place = { menu: 'File', group: '2 project' } as const;
const enabled = () => !isEmpty(currentProject());

async function pickProject(): Promise<void> {
  for (const file of await pickFiles({ accept: `${PROJECT_EXTENSION},.zip`, multiple: false }))
    await openProjectFile(file);
}

export const commands: Command[] = [
  { ...place, label: 'New study', enabled, run: () => replaceProject(emptyProject) },
  { ...place, label: 'Autosaved studies…', run: () => showAutosaved() },
  { ...place, label: 'Open a project…', run: pickProject },
  { ...place, label: 'Save a project file…', keys: ['Mod+s'], enabled, run: showSaveDialog },
];
