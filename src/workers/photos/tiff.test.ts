import sharp from 'sharp';
import UTIF from 'utif2';
import { expect, test } from 'vitest';
import { largestDifference, noise, paintedPhoto, pixelAt } from '../../../testing/test-photos.ts';
import { decodeTiff, encodeTiff } from './tiff.ts';

const photo = paintedPhoto(20, 12, (x, y) => [...noise(1)(x, y), 100 + x]);

test('a TIFF is written so that it reads back, here and in libtiff, with its transparency', async () => {
  const bytes = encodeTiff(photo);
  expect(largestDifference(decodeTiff(bytes), photo)).toBe(0);
  expect(largestDifference({ pixels: await sharp(bytes).raw().toBuffer() }, photo)).toBe(0);
});

test('a large TIFF is written whole', () => {
  const large = paintedPhoto(700, 500, noise(2));
  expect(largestDifference(decodeTiff(encodeTiff(large)), large)).toBe(0);
});

test('a CMYK TIFF is read, and one that is cut short is refused', async () => {
  const red = sharp({ create: { width: 8, height: 8, channels: 3, background: '#d02020' } });
  const bytes = new Uint8Array(await red.toColourspace('cmyk').tiff({ compression: 'lzw' }).toBuffer());
  const [r, g, b, alpha] = pixelAt(decodeTiff(bytes), 4, 4);
  expect([r > 170, g < 70, b < 70, alpha]).toEqual([true, true, true, 255]);
  expect(() => decodeTiff(encodeTiff(photo).subarray(0, 1500))).toThrow('cut short');
});

test('colours that a TIFF stores multiplied by their alpha are read at full strength', () => {
  const bytes = new Uint8Array(UTIF.encodeImage(Uint8Array.of(51, 20, 0, 51), 1, 1, { t338: [1] }));
  expect(pixelAt(decodeTiff(bytes), 0, 0)).toEqual([255, 100, 0, 51]);
});
