import { DigitiserScene, SelectingScene } from '../../../scene/features/digitise/scene.tsx';
import { currentStudy } from '../../../store/document/project.ts';
import type { Command, Workspace } from '../../shell/workspace.ts';
import { photoCommands } from '../photos/tools/commands.ts';
import { digitiserCommands, selectingCommands } from './commands.ts';
import { DigitiserInspector } from './inspector.tsx';
import { exportMeasurements } from './measurements.tsx';
import { DigitiserOverlay, SelectingOverlay } from './overlay.tsx';
import { pickTemplate, saveTemplate, TemplateInspector } from './template/inspector.tsx';

export const workspaces: readonly Workspace[] = [
  {
    id: 'landmarks',
    step: 'digitise',
    label: 'Landmarks',
    Inspector: DigitiserInspector,
    Scene: DigitiserScene,
    Overlay: DigitiserOverlay,
    commands: [...photoCommands, ...digitiserCommands],
  },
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
