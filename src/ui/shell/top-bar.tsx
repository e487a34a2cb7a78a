import { Download, Redo2, Undo2, type LucideIcon } from 'lucide-react';
import { redo, undo, useProject } from '../../store/document/project.ts';
import { goTo, useNavigation } from '../../store/view/navigation.ts';
import { Button, IconButton, Menu, type MenuItem } from '../controls/index.ts';
import { showExport } from '../features/files/export-dialog.tsx';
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

/** Undo or Redo, with the edit that it would take back or make again. */
function HistoryButton(props: { side: 'past' | 'future'; icon: LucideIcon; label: string; keys: string; run(): void }) {
  const { side, run, ...button } = props;
  const edit = useProject((state) => state[side].at(-1)?.label);
  return <IconButton {...button} tip={`${props.label} ${edit ?? ''}`} disabled={!edit} onClick={run} />;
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
        <HistoryButton side="past" icon={Undo2} label="Undo" keys="Mod+z" run={undo} />
        <HistoryButton side="future" icon={Redo2} label="Redo" keys="Mod+Shift+z" run={redo} />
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
