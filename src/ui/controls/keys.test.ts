import { expect, test } from 'vitest';
import { shortcutOf } from './keys.ts';

test.each([
  [{ key: 'Z', ctrlKey: true, shiftKey: true }, 'Mod+Shift+z'],
  [{ key: 'J' }, 'j'],
  [{ key: '?', shiftKey: true }, '?'],
  [{ key: 'я', code: 'KeyZ', metaKey: true }, 'Mod+z'],
  [{ key: '¡', code: 'Digit1', altKey: true }, 'Alt+1'],
  [{ key: ' ' }, 'Space'],
])('%o is the shortcut %s', (press, shortcut) => {
  expect(shortcutOf(press)).toBe(shortcut);
});
