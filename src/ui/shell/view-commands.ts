import { defaultView, STANDARD_VIEWS, type View } from '../../core/model/view.ts';
import { currentProjector, glideTo, orbited, panned, rolled } from '../../scene/view/camera.ts';
import { zoomToward } from '../../scene/view/pointer-input.ts';
import { LABEL_MODES, setPreferences, SURFACE_MODES, usePreferences } from '../../store/view/preferences.ts';
import { currentView, framed, setView, useView } from '../../store/view/view.ts';
import { ARROW_KEYS, arrowOf } from '../controls/keys.ts';
import type { Command } from './workspace.ts';

const hasSubject = () => useView.getState().subject !== undefined;
const canOrbit = () => hasSubject() && !useView.getState().subject?.flat;

export function showWhole(fields: Partial<View> = {}): void {
  const { view, subject, width, height } = useView.getState();
  if (subject) glideTo(framed({ ...view, ...fields }, subject, width / height));
}

export function toggleProjection(): void {
  setView({ fieldOfView: currentView().fieldOfView > 0 ? 0 : defaultView.fieldOfView });
}

function after<Key extends string>(choices: Record<Key, string>, one: Key): Key {
  const all = Object.keys(choices) as Key[];
  return all[(all.indexOf(one) + 1) % all.length];
}

const standardViews = Object.entries(STANDARD_VIEWS).map(([side, orientation], at): Command => ({
  label: `From the ${side}`,
  keys: [`${at + 1}`],
  menu: 'View',
  group: '2 sides',
  enabled: canOrbit,
  run: () => showWhole({ orientation }),
}));

export const viewCommands: readonly Command[] = [
  { label: 'Show all', keys: ['f'], menu: 'View', group: '1 camera', enabled: hasSubject, run: () => showWhole() },
  {
    label: 'Orthographic',
    keys: ['o'],
    menu: 'View',
    group: '1 camera',
    enabled: canOrbit,
    checked: () => currentView().fieldOfView === 0,
    run: toggleProjection,
  },
  ...standardViews,
  {
    label: 'Next surface style',
    keys: ['v'],
    menu: 'View',
    group: '3 look',
    run: () => setPreferences({ surface: after(SURFACE_MODES, usePreferences.getState().surface) }),
  },
  {
    label: 'Numbers, names or no labels',
    keys: ['n'],
    menu: 'View',
    group: '3 look',
    run: () => setPreferences({ labels: after(LABEL_MODES, usePreferences.getState().labels) }),
  },
  {
    label: 'Zoom in, out',
    keys: ['+', '-', '='],
    repeats: true,
    enabled: hasSubject,
    run: (keys) => zoomToward(keys === '-' ? 1.2 : 1 / 1.2),
  },
  {
    label: 'Orbit (with Shift, pan)',
    keys: [...ARROW_KEYS, ...ARROW_KEYS.map((key) => `Shift+${key}`)],
    repeats: true,
    enabled: hasSubject,
    run(keys) {
      const projector = currentProjector();
      const [dx, dy] = arrowOf(keys).map((sign) => (sign * projector.height) / 36);
      setView((canOrbit() && !keys?.startsWith('Shift') ? orbited : panned)(projector, dx, dy));
    },
  },
  {
    label: 'Roll left, right',
    keys: ['q', 'e'],
    repeats: true,
    enabled: hasSubject,
    run: (keys) => setView(rolled(currentView(), ((keys === 'q' ? -1 : 1) * Math.PI) / 24)),
  },
];
