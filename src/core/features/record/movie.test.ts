import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { defaultView } from '../../model/view.ts';
import { panelBoxes, reachOfPoints, widened } from './figure-layout.ts';
import { ColourCensus, paletteMapper } from './gif-palette.ts';
import { frameFileName, gifDelay, planMovie } from './movie-plan.ts';
import { isSamePose } from './pose-path.ts';
import { recordingSchema } from './settings.ts';
import { cameraTrack, keyFromView, playedKeys, timelineFrameCount, withoutClosingKey } from './timeline.ts';

const defaults = recordingSchema.parse({});
const plan = (fields, frames = 90) => planMovie({ ...defaults.output, ...fields }, frames);

describe('a movie plan', () => {
  test('evens the size and fills the background for MP4 alone, and says so', () => {
    const asked = { width: 641, height: 361, transparent: true };
    expect(plan(asked)).toMatchObject({ width: 642, height: 362, transparent: false, notes: { length: 2 } });
    expect(plan({ ...asked, format: 'gif' })).toMatchObject({ ...asked, notes: [] });
  });

  test('runs from the start time to the end, or for the duration', () => {
    expect(plan({ startTime: 1 })).toMatchObject({ firstFrame: 30, frameCount: 60 });
    expect(plan({ startTime: 5, duration: 0.5 })).toMatchObject({ firstFrame: 150, frameCount: 15 });
    expect(() => plan({ startTime: 3 })).toThrow(/past the end/);
    expect(() => plan({ format: 'gif', frameRate: 60 })).toThrow(/at most 50/);
  });

  test('numbers its PNGs so that they sort, and a prefix cannot lead into a folder', () => {
    expect(frameFileName(plan({}), 7)).toBe('movie0007.png');
    expect(frameFileName(plan({ firstNumber: 9990 }), 0)).toBe('movie09990.png');
    expect(frameFileName(plan({ prefix: '../a/' }), 0)).toMatch(/^[^/]*0000\.png$/);
    expect(frameFileName(plan({ prefix: 'x'.repeat(300) }), 12)).toMatch(/x0012\.png$/);
  });

  test("a GIF's delays add up to its true length", () => {
    expect(Array.from({ length: 90 }, (_, frame) => gifDelay(frame, 30)).reduce((sum, delay) => sum + delay)).toBe(300);
  });
});

describe('the timeline', () => {
  const bounds = { min: [0, 0, 0], max: [2, 4, 4] };
  const still = { shapes: 1, steps: 1 };
  const side = { ...defaultView, orientation: [0, Math.SQRT1_2, 0, Math.SQRT1_2], zoom: 3 };
  const keys = [keyFromView(defaultView, 0, bounds), keyFromView(side, 2, bounds)];

  test.each([{ spin: true, turnsPerMinute: 15 }, { keys }, { keys, extrapolate: 'cycle' }])(
    'a loop comes home one frame after its last (%#)',
    (fields) => {
      const camera = { ...defaults.camera, ...fields };
      const [frames, track] = [timelineFrameCount(camera, still, 30), cameraTrack(camera, bounds, defaultView)];
      expect(frames).toBe(120);
      expect([isSamePose(track(0), track(119 / 30)), isSamePose(track(0), track(4))]).toEqual([false, true]);
    },
  );

  test.each([
    ['oscillate', 7 * 30],
    ['cycle', 7 * 30],
    ['constant', 5 * 30 + 1],
    ['natural', 5 * 30 + 1],
  ])(
    'with %s ends, the camera waits on a late first key, and the movie holds the whole path',
    (extrapolate, frames) => {
      const camera = { ...defaults.camera, extrapolate, keys: keys.map((key) => ({ ...key, time: key.time + 3 })) };
      const track = cameraTrack(camera, bounds, side);
      expect(timelineFrameCount(camera, still, 30)).toBe(frames);
      expect([0, 1.3, 3].map((time) => isSamePose(track(time), defaultView))).toEqual([true, true, true]);
      expect(isSamePose(track(5), side)).toBe(true);
    },
  );

  test('only the key that a cycle would add again is taken off a loaded path', () => {
    const played = playedKeys({ keys, extrapolate: 'cycle' });
    expect([played.length, withoutClosingKey(played)]).toEqual([3, keys]);
    for (const kept of [keys.slice(1), keys, [...keys, { ...keys[0], time: 5 }], [...keys, { ...keys[1], time: 4 }]])
      expect(withoutClosingKey(kept)).toEqual(kept);
  });

  test('keys frame a specimen of another size and place alike', () => {
    const view = cameraTrack({ ...defaults.camera, keys }, { min: [10, 0, 0], max: [30, 40, 40] }, defaultView)(2);
    expect(isSamePose(view, { ...side, zoom: 30, target: [10, 0, 0] })).toBe(true);
  });
});

test('a GIF palette keeps the background exact, a shaded surface smooth, and clear pixels clear', () => {
  const shades = Array.from({ length: 2000 }, (_, at) => [40 + at / 10, 35 + at / 11, 30 + at / 12, 255]);
  const pixels = Uint8ClampedArray.from([...shades, ...Array(999).fill([250, 251, 252, 255]), [9, 9, 9, 0]].flat());
  const census = new ColourCensus();
  census.add(pixels);
  const palette = census.palette(255);
  const indices = paletteMapper(palette)(pixels, 100);
  const errors = shades.flatMap((_, at) =>
    palette[indices[at]].map((value, channel) => Math.abs(value - pixels[4 * at + channel])),
  );
  expect(Math.max(...errors)).toBeLessThanOrEqual(1);
  expect([palette[indices[2500]], indices[2999]]).toEqual([[250, 251, 252], palette.length]);
});

describe('a figure', () => {
  test('has panels that lie inside it and do not overlap', () =>
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 20 }), fc.double({ min: 0.2, max: 5, noNaN: true }), (count, aspect) => {
        const boxes = panelBoxes({ x: 0, y: 50, width: 1600, height: 900 }, count, aspect, 20);
        boxes.forEach(({ x, y, width, height }, at) => {
          expect(x >= 0 && y >= 50 && x + width <= 1600 && y + height + 20 <= 950 && width + 1 >= aspect * height).toBe(
            true,
          );
          if (at > 0) expect(x >= boxes[at - 1].x + width || y >= boxes[at - 1].y + height + 20).toBe(true);
        });
      }),
    ));

  test('keeps its perspective when the lens is widened', () => {
    const view = { ...defaultView, fieldOfView: 90, zoom: 4 };
    for (const each of [view, widened(view, 1.7)]) {
      const [across, up] = reachOfPoints(each, [[1, -0.5, 2]]);
      expect([+across.toFixed(9), +up.toFixed(9)]).toEqual([2, 1]);
    }
  });
});
