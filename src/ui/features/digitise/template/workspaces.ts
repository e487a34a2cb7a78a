import { SelectingScene } from '../../../../scene/features/digitise/scene.tsx';
import { currentStudy } from '../../../../store/document/project.ts';
import type { Command, Workspace } from '../../../shell/workspace.ts';
import { selectingCommands } from '../commands.ts';
import { SelectingOverlay } from '../overlay.tsx';
import { TemplateInspector } from './inspector.tsx';
import { exportMeasurements } from './measurements-part.tsx';
import { pickTemplate, saveTemplate } from './template-files.ts';

export const workspaces: readonly Workspace[] = [
  {
    id: 'template',
    step: 'digitise',
    label: 'Template',
    Inspector: TemplateInspector,
    Scene: SelectingScene,
    Overlay: SelectingOverlay,
    commands: selectingCommands,
  },
];

const has = (list: 'landmarks' | 'measurements') => () => currentStudy().template[list].length > 0;

export const commands: readonly Command[] = [
  { label: 'Load a template…', menu: 'File', group: '2 template', run: pickTemplate },
  { label: 'Save the template', menu: 'File', group: '2 template', enabled: has('landmarks'), run: saveTemplate },
  {
    label: 'Export measurements',
    menu: 'File',
    group: '3 export',
    enabled: has('measurements'),
    run: exportMeasurements,
  },
];
