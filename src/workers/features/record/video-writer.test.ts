import { expect, test } from 'vitest';
import { yuvPlanes } from './video-writer.ts';

const planesOf = (pixels, ...layout) => [...yuvPlanes(Uint8ClampedArray.from(pixels.flat()), ...layout)];
const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];

test.each([
  ['white', [255, 255, 255, 255], [235, 128, 128]],
  ['black', [0, 0, 0, 255], [16, 128, 128]],
  ['red', RED, [63, 102, 240]],
  ['green', [0, 255, 0, 255], [173, 42, 26]],
  ['blue', BLUE, [32, 240, 118]],
])('%s has the value of the BT.709 colour bars', (_, pixel, [luma, ...chroma]) => {
  expect(planesOf(Array(4).fill(pixel), 2, 2, false)).toEqual([...Array(4).fill(luma), ...chroma]);
});

test('each block has its own colour, and a clear pixel lends no colour', () => {
  const row = [RED, [0, 0, 255, 0], BLUE, BLUE];
  const luma = [63, 32, 32, 32];
  const alpha = [255, 0, 255, 255];
  expect(planesOf([...row, ...row], 4, 2, true)).toEqual([luma, luma, [102, 240], [240, 118], alpha, alpha].flat());
});
