import { FOR_R } from '../../../core/formats/export.ts';
import { currentStudy } from '../../../store/document/project.ts';
import { openFiles } from '../../../store/features/files/open-files.ts';
import { pickFiles } from '../../controls/index.ts';
import type { Command } from '../../shell/workspace.ts';
import { showExport } from './export-dialog.tsx';
import { showOpenOptions } from './file-dialogs.tsx';

export { FileDialogs as Dialogs } from './file-dialogs.tsx';

const opening = { menu: 'File', group: '1 open' } as const;
const exporting = { menu: 'File', group: '3 export', enabled: () => currentStudy().specimens.length > 0 } as const;

export const commands: Command[] = [
  { ...opening, label: 'Open files…', keys: ['Mod+o'], run: async () => openFiles(await pickFiles()) },
  { ...opening, label: 'Open a folder…', run: async () => openFiles(await pickFiles({ folder: true })) },
  { ...opening, label: 'Open with options…', run: showOpenOptions },
  { ...exporting, label: 'Export landmarks…', keys: ['Mod+e'], run: () => showExport() },
  { ...exporting, label: 'Export for R…', run: () => showExport(FOR_R) },
];
