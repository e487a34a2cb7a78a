const APPLE = /Mac|iPhone|iPad/.test(globalThis.navigator?.userAgent ?? '');

const NAMES: Record<string, string> = {
  Mod: APPLE ? '⌘' : 'Ctrl',
  Escape: 'Esc',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
};

/** How a shortcut such as `Mod+Shift+z` is shown. `Mod` is Ctrl, or ⌘ on a Mac. */
export function keyName(keys: string): string {
  return keys
    .split(/\+(?=.)/)
    .map((part) => NAMES[part] ?? (part.length === 1 ? part.toUpperCase() : part))
    .join('+');
}

export const ARROW_KEYS = ['ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown'];

/** Across and down the screen, for the arrow in a shortcut. */
export function arrowOf(keys = ''): [number, number] {
  const has = (word: string) => Number(keys.endsWith(word));
  return [has('Right') - has('Left'), has('Down') - has('Up')];
}

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

/** A key press in the form that shortcuts are written in. */
export function shortcutOf(press: KeyPress): string {
  // On a keyboard without Latin letters, a key stands for the Latin letter in its place.
  const foreign = /^\p{L}$/u.test(press.key) && !/^\p{Script=Latin}$/u.test(press.key);
  // On a Mac, Option turns a digit into a sign.
  const byPlace = foreign || (press.altKey && press.code.startsWith('Digit'));
  const typed = byPlace ? press.code.replace(/^(Key|Digit)/, '') : press.key;
  const key = typed === ' ' ? 'Space' : typed.length === 1 ? typed.toLowerCase() : typed;
  // Which digits and signs need Shift differs between keyboards.
  const shift = press.shiftKey && (key.length > 1 || /[a-z]/.test(key));
  return [(press.ctrlKey || press.metaKey) && 'Mod', press.altKey && 'Alt', shift && 'Shift', key]
    .filter(Boolean)
    .join('+');
}
