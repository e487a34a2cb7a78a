import { z } from 'zod';
import { create } from 'zustand';
import { param, valuesOf, type Values } from '../../core/params/param.ts';
import { shapeOf } from '../../core/params/schema.ts';
import { recall, remember } from './storage.ts';

export const THEMES = { system: 'Theme of the system', light: 'Light theme', dark: 'Dark theme' };
export const SURFACE_MODES = {
  colours: 'Colours of the scan',
  solid: 'Solid',
  'see-through': 'See-through',
  wireframe: 'Wireframe',
};
export const LABEL_MODES = { numbers: 'Number', names: 'Name', none: 'None' };

/** How the app looks on this computer. */
const params = {
  theme: param.choice(THEMES, { label: 'Theme' }),
  surface: param.choice(SURFACE_MODES, {
    label: 'Surface',
    help: "Colours are the scan's own vertex colours or texture",
  }),
  labels: param.choice(LABEL_MODES, {
    label: 'Labels',
    help: 'What is written beside each fixed landmark',
    segmented: true,
  }),
  landmarkSize: param.number(1, {
    label: 'Landmark size',
    help: 'Relative to the size that suits the specimen',
    slider: true,
    min: 0.25,
    max: 3,
    step: 0.05,
    unit: '×',
  }),
  lines: param.switch(true, { label: 'Links and curves', help: "Draw the template's lines" }),
  suggestions: param.switch(true, {
    label: 'Suggest the rest',
    help: 'From four placed points on, once another specimen is digitised',
  }),
  inset: param.switch(true, {
    label: 'Show the reference',
    help: 'An inset with the next landmark on a finished specimen',
  }),
  follow: param.switch(false, {
    label: 'Turn to each landmark',
    help: 'Orbit by itself when the next suggestion is out of sight',
  }),
};

const KEY = 'morphoscope.preferences';

function stored(): Values {
  try {
    return z.looseObject({}).parse(JSON.parse(recall('localStorage', KEY) ?? '{}'));
  } catch {
    return {};
  }
}

const kept = stored();
// One that cannot be read takes its default.
const readable = Object.entries(shapeOf(params)).map(([key, schema]) => [key, schema.safeParse(kept[key]).data]);
export const usePreferences = create(() => valuesOf(params, Object.fromEntries(readable)));

export function setPreferences(fields: Partial<Values<typeof params>>): void {
  usePreferences.setState(fields);
  remember('localStorage', KEY, JSON.stringify({ ...stored(), ...fields }));
}

export const usePreferencesForm = () => ({ params, values: usePreferences(), onChange: setPreferences });

const systemDark = globalThis.matchMedia?.('(prefers-color-scheme: dark)');
const isDark = () =>
  ({ light: false, dark: true, system: systemDark?.matches ?? false })[usePreferences.getState().theme];

export const useTheme = create<{ readonly dark: boolean }>(() => ({ dark: isDark() }));

const updateTheme = () => isDark() !== useTheme.getState().dark && useTheme.setState({ dark: isDark() });
systemDark?.addEventListener('change', updateTheme);
usePreferences.subscribe(updateTheme);
