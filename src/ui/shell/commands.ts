import { currentStudy, redo, undo, useProject } from '../../store/document/project.ts';
import { openSample } from '../../store/features/files/open-files.ts';
import { goTo } from '../../store/view/navigation.ts';
import { setPreferences, THEMES, usePreferences } from '../../store/view/preferences.ts';
import { stepSpecimen } from '../../store/view/specimen-list.ts';
import { viewCommands } from './view-commands.ts';
import { STEPS, type Command } from './workspace.ts';

const hasSpecimens = () => currentStudy().specimens.length > 0;

function travel(label: string, side: 'past' | 'future', keys: string[], run: () => void): Command {
  const step = () => useProject.getState()[side].at(-1);
  const menuLabel = () => `${label} ${step()?.label ?? ''}`.trim();
  return { label, menuLabel, keys, menu: 'Edit', group: '1 history', repeats: true, enabled: () => !!step(), run };
}

const themes = (['system', 'light', 'dark'] as const).map((theme): Command => ({
  label: THEMES[theme],
  menu: 'View',
  group: '9 theme',
  checked: () => usePreferences.getState().theme === theme,
  run: () => setPreferences({ theme }),
}));

export const commands: readonly Command[] = [
  travel('Undo', 'past', ['Mod+z'], undo),
  travel('Redo', 'future', ['Mod+Shift+z', 'Mod+y'], redo),
  { label: 'Next specimen', keys: ['j'], repeats: true, enabled: hasSpecimens, run: () => stepSpecimen(1) },
  { label: 'Previous specimen', keys: ['k'], repeats: true, enabled: hasSpecimens, run: () => stepSpecimen(-1) },
  ...STEPS.map(({ step, label }, at) => ({
    label: `Go to ${label}`,
    keys: [`Alt+${at + 1}`],
    enabled: hasSpecimens,
    run: () => goTo(step),
  })),
  { label: 'Open a sample', menu: 'Help', run: openSample },
  ...viewCommands,
  ...themes,
];
