import { expect, test } from 'vitest';
import { explorationSchema } from '../features/explore/settings.ts';
import { recordingSchema } from '../features/record/settings.ts';
import { NEUTRAL } from '../plots/palette.ts';
import { PROJECT_MIGRATIONS } from './migrations.ts';

function opened(settings) {
  const { exploration = {}, recording = {} } = PROJECT_MIGRATIONS[0]({ settings }).settings;
  return { exploration: explorationSchema.parse(exploration), recording: recordingSchema.parse(recording) };
}

test('what version 1 left to the app with null is still left to it', () => {
  const { exploration, recording } = opened({
    exploration: {
      morphospace: { colour: null },
      shapeView: { surface: null, grid: null },
      sweep: { time: null, width: null, response: null, panels: null, meanOf: null, sameScale: null, outline: null },
    },
    recording: {
      warps: [{ shapes: [{ kind: 'mean' }], surface: null }],
      look: { gridAxis: null, surfaceColour: null, landmarkRadius: null },
      output: { duration: null },
      still: { columns: null },
    },
  });
  expect({ exploration, recording }).toEqual(opened({ recording: { warps: [{ shapes: [{ kind: 'mean' }] }] } }));
  expect(recording.look.gridAxis).toBe('auto');
});

test('no colour, no surface and later points coloured by the response stay so', () => {
  const chosen = { morphospace: { colour: '' }, shapeView: { surface: '' }, sweep: { after: { colour: null } } };
  const { morphospace, shapeView, sweep } = opened({ exploration: chosen }).exploration;
  expect([morphospace.colour, shapeView.surface, sweep.after.colour]).toEqual(['', '', undefined]);
  expect(opened({}).exploration.sweep.after.colour).toBe(NEUTRAL);
});

test('numbers that version 1 could store beyond the range of their fields still open', () => {
  const settings = {
    exploration: {
      shapeView: { magnify: 1e-3 },
      sweep: { width: 1e-20, seconds: 1e5, reach: 1, inside: { size: 50, opacity: 0 } },
    },
    recording: {
      warps: [{ shapes: [{ kind: 'mean' }], steps: 1e6, exaggeration: -1e3 }],
      camera: { turnsPerMinute: 1e4 },
      look: { gridPosition: 2, landmarkRadius: 1e-20, lineWidth: 100 },
      output: { frameRate: 0.5, duration: 1e4, startTime: 1e4, firstNumber: 1e10 },
      still: { steps: 100, columns: 100 },
    },
  };
  expect(opened(settings)).toMatchObject(settings);
  expect(() => opened({ recording: { output: { frameRate: 0 } } })).toThrow(/frameRate/);
});
