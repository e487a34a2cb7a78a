import { addMeasurement } from '../../../core/features/digitise/template-edits.ts';
import { indicesUpTo } from '../../../core/model/configuration.ts';
import { turnTo } from '../../../scene/features/digitise/camera.ts';
import { nudge } from '../../../scene/features/digitise/moving.ts';
import { currentProjector } from '../../../scene/view/camera.ts';
import { editStudy } from '../../../store/document/project.ts';
import {
  acceptSuggestions,
  areReviewed,
  chooseTool,
  deleteLandmarks,
  finishCurve,
  inTurn,
  skipLandmarks,
  toggleLock,
  toggleReviewed,
} from '../../../store/features/digitise/actions.ts';
import { withShown, type ShownSpecimen } from '../../../store/features/digitise/shown-specimen.ts';
import { useDigitiser, type ToolName } from '../../../store/features/digitise/state.ts';
import { selectLandmarkIndices, useSelection } from '../../../store/view/selection.ts';
import { ARROW_KEYS, arrowOf } from '../../controls/keys.ts';
import type { Command } from '../../shell/workspace.ts';

const selected = () => useSelection.getState().landmarks;
const drawing = () => useDigitiser.getState().clicks.length > 0;

interface SpecimenCommand extends Omit<Command, 'enabled' | 'run'> {
  enabled?(shown: ShownSpecimen): boolean;
  run(shown: ShownSpecimen, keys?: string): unknown;
}

function commandOf({ enabled = () => true, run, ...rest }: SpecimenCommand): Command {
  return { ...rest, enabled: () => withShown(enabled)() ?? false, run: withShown(run) };
}

export function toggleClip(): void {
  useDigitiser.setState(({ clip }) => ({ clip: clip ? undefined : { normal: currentProjector().back, share: 0.45 } }));
}

export function keepMeasurement(): void {
  editStudy('add a measurement', (study) => addMeasurement(study, selected()));
}

function escape(): void {
  const { tool } = useDigitiser.getState();
  if (drawing()) useDigitiser.setState({ clicks: [] });
  else if (tool !== 'select') chooseTool('select');
  else selectLandmarkIndices([]);
}

function stepSelection(shown: ShownSpecimen, direction: number): void {
  const count = shown.template.landmarks.length;
  const landmark = ((selected().at(-1) ?? (direction > 0 ? -1 : 0)) + direction + count) % count;
  selectLandmarkIndices([landmark]);
  turnTo(shown, landmark, true);
}

function toolCommand(
  tool: ToolName,
  label: string,
  key: string,
  enabled?: SpecimenCommand['enabled'],
): SpecimenCommand {
  const checked = () => useDigitiser.getState().tool === tool;
  return {
    label,
    keys: [key],
    menu: 'Edit',
    group: '2 tools',
    enabled,
    checked,
    run: () => chooseTool(checked() ? 'select' : tool),
  };
}

const edits = { menu: 'Edit', group: '3 landmarks', enabled: () => selected().length > 0 } as const;

const selecting: SpecimenCommand[] = [
  { label: 'Cancel, or select nothing', keys: ['Escape'], run: escape },
  {
    ...edits,
    label: 'Select all landmarks',
    keys: ['Mod+a'],
    enabled: undefined,
    run: ({ template }) => selectLandmarkIndices(indicesUpTo(template.landmarks.length)),
  },
  {
    label: 'Previous, next landmark',
    keys: [',', '.'],
    repeats: true,
    enabled: ({ template }) => template.landmarks.length > 0,
    run: (shown, keys) => stepSelection(shown, keys === '.' ? 1 : -1),
  },
  {
    label: 'Turn to the landmark',
    keys: ['t'],
    menu: 'View',
    group: '1 camera',
    enabled: (shown) => inTurn(shown).length > 0,
    run: (shown) => turnTo(shown, inTurn(shown)[0]),
  },
  {
    label: 'Clipping plane',
    keys: ['x'],
    menu: 'View',
    group: '3 look',
    enabled: ({ index }) => !!index,
    checked: () => !!useDigitiser.getState().clip,
    run: toggleClip,
  },
];

const placing: SpecimenCommand[] = [
  toolCommand('place', 'Place landmarks', 'p'),
  toolCommand('curve', 'Draw and edit curves', 'c'),
  toolCommand('paint', 'Spread surface points', 'b', ({ specimen }) => specimen.surface?.kind === 'mesh'),
  { label: 'Finish the curve', keys: ['Enter'], enabled: drawing, run: finishCurve },
  {
    label: "Take back the curve's last point",
    keys: ['Backspace', 'Mod+z'],
    enabled: drawing,
    run: () => useDigitiser.setState(({ clicks }) => ({ clicks: clicks.slice(0, -1) })),
  },
  {
    ...edits,
    label: 'Accept the suggestion',
    keys: ['Enter'],
    enabled: (shown) => inTurn(shown).some((each) => shown.suggestions.points.has(each)),
    run: (shown) => acceptSuggestions(shown, inTurn(shown)),
  },
  {
    ...edits,
    label: 'Accept all suggestions',
    keys: ['Shift+Enter'],
    enabled: ({ suggestions }) => suggestions.points.size > 0,
    run: (shown) => acceptSuggestions(shown),
  },
  {
    ...edits,
    label: 'Skip: mark as missing',
    keys: ['s'],
    enabled: (shown) => inTurn(shown).length > 0,
    run: (shown) => skipLandmarks(shown, inTurn(shown)),
  },
  {
    ...edits,
    label: 'Delete from this specimen',
    keys: ['Delete', 'Backspace'],
    run: (shown) => deleteLandmarks(shown, selected()),
  },
  {
    ...edits,
    label: 'Mark as reviewed, or not',
    keys: ['a'],
    enabled: ({ specimen }) => areReviewed(specimen, selected()) !== undefined,
    run: (shown) => toggleReviewed(shown, selected()),
  },
  { ...edits, label: 'Lock or unlock', keys: ['l'], run: (shown) => toggleLock(shown, selected()) },
  {
    ...edits,
    label: 'Keep the distance or angle',
    keys: ['m'],
    enabled: () => [2, 3].includes(selected().length),
    run: keepMeasurement,
  },
  {
    label: 'Nudge (Shift: 10 pixels; Alt: off the surface)',
    keys: ['', 'Shift+', 'Alt+', 'Alt+Shift+'].flatMap((held) => ARROW_KEYS.map((key) => held + key)),
    repeats: true,
    enabled: edits.enabled,
    run(shown, keys = '') {
      const [dx, dy] = arrowOf(keys).map((sign) => sign * (keys.includes('Shift') ? 10 : 1));
      nudge(shown, dx, dy, keys.includes('Alt'));
    },
  },
];

export const selectingCommands: readonly Command[] = selecting.map(commandOf);
export const digitiserCommands: readonly Command[] = [...placing.map(commandOf), ...selectingCommands];
