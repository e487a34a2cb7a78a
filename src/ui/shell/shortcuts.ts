import { attempt } from '../../store/engine/notices.ts';
import { shortcutOf } from '../controls/keys.ts';
import { appCommands, openWorkspace } from './areas.ts';

const TYPED_IN = 'textarea, input:is([type=text], [type=search], [type=number], :not([type]))';
const STEERED_BY_ARROWS = 'select, input[type=range], [role=slider], [role=radio], [role=tab]';
const PRESSED_BY_KEYS = 'button, summary, a, select, input';

/** Whether the focused control has its own use for a key. A button that was clicked with the mouse has none. */
function belongsToControl(control: Element, keys: string, focusedByPointer: boolean): boolean {
  if (control.closest('[role=dialog], [role=menu]')) return true;
  if (control.matches(TYPED_IN)) return !/^Mod\+(Shift\+)?[seo]$/.test(keys);
  if (/Arrow|Home|End/.test(keys)) return control.matches(STEERED_BY_ARROWS);
  return !focusedByPointer && /^(Enter|Space)$/.test(keys) && control.matches(PRESSED_BY_KEYS);
}

/** Runs the commands of the open workspace and of the app from the keyboard, until `signal` aborts. */
export function listenToKeys(signal: AbortSignal): void {
  let focusedByPointer = false;
  function onKey(event: KeyboardEvent) {
    if (event.key === 'Tab') focusedByPointer = false;
    if (event.defaultPrevented || event.isComposing || !(event.target instanceof Element)) return;
    const keys = shortcutOf(event);
    if (belongsToControl(event.target, keys, focusedByPointer) || document.querySelector('.dialog')) return;
    const commands = [...(openWorkspace()?.commands ?? []), ...appCommands()];
    const command = commands.find((each) => each.keys?.includes(keys) && (each.enabled?.() ?? true));
    if (!command) return;
    event.preventDefault();
    // What has been typed so far counts before a save or an export.
    if (event.target instanceof HTMLElement && event.target.matches(TYPED_IN)) event.target.blur();
    if (!event.repeat || command.repeats) attempt(() => command.run(keys), command.label);
  }
  window.addEventListener('pointerdown', () => (focusedByPointer = true), { signal, capture: true });
  window.addEventListener('keydown', onKey, { signal });
}
