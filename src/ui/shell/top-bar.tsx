import { Download, Redo2, Undo2 } from 'lucide-react';
import { redo, undo, useProject } from '../../store/document/project.ts';
import { goTo, useNavigation } from '../../store/view/navigation.ts';
import { Button, IconButton, Menu, type MenuItem } from '../controls/index.ts';
import { showExport } from '../features/files/dialog-state.ts';
import { appCommands, areas, openWorkspace } from './areas.ts';
import { STEPS } from './workspace.ts';

function itemsOf(menu: string): MenuItem[] {
  return [...appCommands(), ...(openWorkspace()?.commands ?? [])]
    .filter((command) => command.menu === menu)
    .sort((a, b) => (a.group ?? '9').localeCompare(b.group ?? '9'))
    .map((command) => ({
      label: command.menuLabel?.() ?? command.label,
      keys: command.keys?.[0],
      group: command.group,
      disabled: command.enabled?.() === false,
      checked: command.checked?.(),
      run: () => command.run(),
    }));
}

function History() {
  const undone = useProject(({ past }) => past.at(-1)?.label);
  const redone = useProject(({ future }) => future.at(-1)?.label);
  return (
    <>
      <IconButton
        icon={Undo2}
        label="Undo"
        tip={`Undo ${undone ?? ''}`}
        keys="Mod+z"
        disabled={!undone}
        onClick={undo}
      />
      <IconButton
        icon={Redo2}
        label="Redo"
        tip={`Redo ${redone ?? ''}`}
        keys="Mod+Shift+z"
        disabled={!redone}
        onClick={redo}
      />
    </>
  );
}

export function TopBar({ empty }: { empty: boolean }) {
  const current = useNavigation((state) => state.step);
  return (
    <header className="top-bar">
      <div>
        <h1>
          <img src="./icon.svg" alt="" width={20} height={20} />
          <span>morphoscope</span>
        </h1>
        {['File', 'Edit', 'View', 'Help'].map((menu) => (
          <Menu key={menu} items={() => itemsOf(menu)}>
            <Button variant="quiet">{menu}</Button>
          </Menu>
        ))}
      </div>
      <nav role="tablist" aria-label="Steps">
        {STEPS.map(({ step, label, icon, tip }, at) => (
          <Button
            key={step}
            role="tab"
            variant="quiet"
            {...{ icon, tip }}
            keys={`Alt+${at + 1}`}
            aria-selected={!empty && step === current}
            disabled={empty}
            onClick={() => goTo(step)}
          >
            {label}
          </Button>
        ))}
      </nav>
      <div>
        {areas.map(({ Status }, at) => Status && <Status key={at} />)}
        <History />
        <Button
          icon={Download}
          tip="Export the digitised or the aligned landmarks"
          keys="Mod+e"
          disabled={empty}
          onClick={() => showExport()}
        >
          Export
        </Button>
      </div>
    </header>
  );
}
