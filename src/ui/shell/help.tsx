import { version } from '../../../package.json';
import { Dialog, Facts, Hint, showDialog } from '../controls/index.ts';
import { keyName } from '../controls/keys.ts';
import { STEPS, type Command, type Workspace } from './workspace.ts';

const MOUSE = [
  ['Orbit (in 2D, pan)', 'Drag'],
  ['Pan', 'Right-, middle- or Shift-drag'],
  ['Zoom toward the cursor', 'Wheel or pinch'],
  ['Orbit about a point', 'Double-click it'],
  ['Move a landmark over the surface', 'Drag it'],
  ['Move it freely, in the view plane', 'Alt-drag it'],
  ['Add to the selection', 'Shift-click'],
  ['Select with a box', `${keyName('Mod')}-drag`],
] as const;

function rowsOf(commands: readonly Command[] = []) {
  const shown = (keys: readonly string[]) => keys.slice(0, keys.length > 3 ? 4 : 2).map(keyName);
  return commands.flatMap(({ label, keys }) => (keys ? [[label, shown(keys).join('  ')] as const] : []));
}

export function showHelp(everywhere: readonly Command[], workspaces: readonly Workspace[]): void {
  const tables = [
    { title: 'Mouse', rows: MOUSE },
    { title: 'Everywhere', rows: rowsOf(everywhere) },
    ...workspaces.map(({ step, label, commands }, at, all) => ({
      title: `${STEPS.find((each) => each.step === step)?.label}: ${label}`,
      rows: all.findIndex((other) => other.commands === commands) < at ? [] : rowsOf(commands),
    })),
  ];
  showDialog(
    <Dialog title="Keys and mouse" wide>
      <div className="help">
        {tables
          .filter(({ rows }) => rows.length > 0)
          .map(({ title, rows }) => (
            <section key={title}>
              <h3>{title}</h3>
              <Facts items={rows.map(([label, keys]) => [label, <kbd key={label}>{keys}</kbd>])} />
            </section>
          ))}
      </div>
      <Hint>
        morphoscope {version}, under the MIT licence; see{' '}
        <a href="./licences.md" download>
          what it is built with
        </a>
        . Everything runs on this computer.
      </Hint>
    </Dialog>,
  );
}
