import { z } from 'zod';
import { create } from 'zustand';

/** How the app looks on this computer. Whatever cannot be read falls back to its default. */
const schema = z.object({
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  surface: z.enum(['colours', 'solid', 'see-through', 'wireframe']).catch('colours'),
  labels: z.enum(['numbers', 'names', 'none']).catch('numbers'),
  /** Multiplies the size that landmarks take from their specimen. */
  landmarkSize: z.number().min(0.25).max(3).catch(1),
  lines: z.boolean().catch(true),
  suggestions: z.boolean().catch(true),
  inset: z.boolean().catch(true),
  /** Turns the camera to the next landmark when its suggested place is out of sight. */
  follow: z.boolean().catch(false),
});

export type Preferences = z.output<typeof schema>;

const KEY = 'morphoscope.preferences';

function stored(): object {
  try {
    return z.looseObject({}).parse(JSON.parse(localStorage.getItem(KEY) ?? '{}'));
  } catch {
    return {};
  }
}

export const usePreferences = create<Preferences>(() => schema.parse(stored()));

export function setPreferences(fields: Partial<Preferences>): void {
  usePreferences.setState(fields);
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...stored(), ...fields }));
  } catch {
    // With storage blocked they last for this visit, and autosave tells the user why.
  }
}

const systemDark = globalThis.matchMedia?.('(prefers-color-scheme: dark)');
const isDark = () =>
  ({ light: false, dark: true, system: systemDark?.matches ?? false })[usePreferences.getState().theme];

export const useTheme = create<{ readonly dark: boolean }>(() => ({ dark: isDark() }));

const updateTheme = () => isDark() !== useTheme.getState().dark && useTheme.setState({ dark: isDark() });
systemDark?.addEventListener('change', updateTheme);
usePreferences.subscribe(updateTheme);
