import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { recordingSchema } from '../../../core/features/record/settings.ts';
import { defaultView } from '../../../core/model/view.ts';
import { pictureScale } from './backdrop.ts';
import { paintLegend, paintScaleBar } from './legend.ts';

vi.mock('./warp-object.ts', () => ({ heatTop: ({ top }) => top }));

/** Keeps the box of each text and bar that is painted, in a font of letters 10 wide and 17 high. */
function recorder(width, height) {
  const boxes = [];
  const frames = [{ x: 0, y: 0, scale: 1 }];
  function fillRect(left, top, across, down) {
    const { x, y, scale } = frames[0];
    boxes.push([x + scale * left, y + scale * top, x + scale * (left + across), y + scale * (top + down)]);
  }
  const context = {
    canvas: { width, height },
    save: () => frames.unshift({ ...frames[0] }),
    restore: () => frames.shift(),
    scale: (factor) => (frames[0].scale *= factor),
    translate(x, y) {
      frames[0].x += x * frames[0].scale;
      frames[0].y += y * frames[0].scale;
    },
    measureText: ({ length }) => ({ width: 10 * length }),
    fillText: ({ length }, x, y) =>
      fillRect(x - { left: 0, center: 5, right: 10 }[context.textAlign] * length, y - 13, 10 * length, 17),
    fillRect,
    createLinearGradient: () => ({ addColorStop() {} }),
    beginPath() {},
    arc() {},
    fill() {},
  };
  return { context, boxes };
}

test('nothing in the legend or the scale bar overlaps, at any value, unit, name or size', () => {
  const side = fc.integer({ min: 16, max: 4096 });
  const text = fc.string({ maxLength: 40, size: 'max' });
  const top = fc.integer({ min: -12, max: 15 }).map((power) => 1.2345 * 10 ** power);
  fc.assert(
    fc.property(
      side,
      side,
      text,
      fc.tuple(text, text),
      top,
      fc.boolean(),
      (width, height, unit, labels, high, ends) => {
        const { context, boxes } = recorder(width, height);
        const lettering = {
          context,
          box: { x: 0, y: 0, width, height },
          scale: pictureScale(width, height),
          ink: '#000',
        };
        const warp = { labels, unit, top: high, hasUnits: true, exaggeration: 2 };
        const look = { ...recordingSchema.parse({}).look, legend: true, scaleBar: true, ends };
        paintLegend(lettering, warp, look, 0.5);
        paintScaleBar(lettering, warp, look, { ...defaultView, zoom: high }, height);
        expect(boxes.length).toBeGreaterThan(8);
        const overlap = (a, b) => a !== b && a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
        expect(boxes.filter((a) => a[0] < 0 || a[2] > width || boxes.some((b) => overlap(a, b)))).toEqual([]);
      },
    ),
  );
});
