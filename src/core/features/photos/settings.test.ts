import { expect, test } from 'vitest';
import { withRenames } from '../../params/schema.ts';
import { parseSteps } from './prepare/steps-file.ts';
import { preparationSchema } from './settings.ts';

const stepsOf = (...steps) => parseSteps(JSON.stringify({ format: 'morphoscope-steps', version: 1, steps })).steps;

test('every name of a landmark or a specimen follows a renaming, and no other text does', () => {
  const settings = (landmark, specimen) =>
    preparationSchema.parse({
      steps: [
        { step: 'level', first: landmark, second: 2 },
        { step: 'align', first: 1, second: landmark, reference: specimen, features: ['old'] },
        { step: 'label', text: 'old' },
      ],
      combination: {
        chain: [[specimen], ['other', specimen]],
        region: ['old'],
        ...Object.fromEntries(['averaged', 'from', 'to', 'near', 'far'].map((key) => [key, [specimen]])),
      },
    });
  const renames = { landmark: new Map([['old', 'nasion']]), specimen: new Map([['old', 'skull']]) };
  expect(withRenames(preparationSchema, settings('old', 'old'), renames)).toEqual(settings('nasion', 'skull'));
});

test.for([
  [{ step: 'resize', width: 0 }, 'width'],
  [{ step: 'fit', width: 10 }, 'height'],
  [{ step: 'crop', x: 0.5 }, 'x'],
  [{ step: 'pad', fill: { x: 0.5, y: 0, width: 1, height: 1 } }, 'fill'],
  [{ step: 'label', text: 'a'.repeat(201) }, 'text'],
  [{ step: 'blur', amount: 1 }, 'amount'],
])('a file of steps is refused for %j', ([step, key]) => {
  expect(() => stepsOf(step)).toThrow(key);
});

test('a file may hold values beyond the reach of their fields', () => {
  expect(stepsOf({ step: 'resize', width: 0.001 })).toEqual([{ step: 'resize', unit: 'percent', width: 0.001 }]);
  const stored = { figure: { gap: 5000 }, combination: { deviations: 9, morph: { shape: 3, colour: -3 } } };
  expect(preparationSchema.parse(stored)).toMatchObject(stored);
});
