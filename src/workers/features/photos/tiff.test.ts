import { readdirSync, readFileSync } from 'node:fs';
import sharp from 'sharp';
import UTIF from 'utif2';
import { expect, test } from 'vitest';
import { largestDifference, noise, paintedPhoto, pixelAt } from '../../../../testing/test-photos.ts';
import { memorySource } from '../../../core/formats/byte-source.ts';
import { decodePhoto } from './codec.ts';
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

const folder = new URL('../../../../fixtures/tiff/', import.meta.url);
const fixture = (name) => readFileSync(new URL(name, folder));
const decoded = (bytes, zoom = 1) => decodePhoto(memorySource('a.tif', bytes), zoom);
const byLibvips = async (image) => ({ pixels: await image.toColourspace('srgb').ensureAlpha().raw().toBuffer() });
const grey = (level) => [level, level, level];

/** What tifffile, Pillow and tiffcp were given to write, by the first part of a fixture's name. */
const PAINTED = {
  rgb: (x, y) => [12 * x, 15 * y, 3 * x + 5 * y],
  rgba: (x, y) => [...PAINTED.rgb(x, y), 155 + 5 * x],
  grey: (x) => grey(12 * x),
  'grey-alpha': (x) => [...grey(12 * x), 155 + 5 * x],
  stretched: (x) => grey((255 * x) / 20),
  palette: (x) => [12 * x, 255 - 12 * x, 7],
  bilevel: (x, y) => grey((x + 2 * y) % 7 < 3 ? 255 : 0),
};

test.each(readdirSync(folder).filter((name) => name.split('.')[0] in PAINTED))('%s has its true pixels', (name) => {
  const truth = paintedPhoto(21, 18, PAINTED[name.split('.')[0]]);
  const allowed = name.includes('jpeg') ? 4 : name.includes('palette') ? 1 : 0;
  expect(largestDifference(truth, decodeTiff(fixture(name)))).toBeLessThanOrEqual(allowed);
});

test.each(['planar.tif', 'grey-jpeg.tif'])('%s is read as libvips reads it', async (name) => {
  expect(largestDifference(await byLibvips(sharp(fixture(name))), decodeTiff(fixture(name)))).toBeLessThanOrEqual(1);
});

test('floats from 0 to 1 run from black to white, at any zoom', async () => {
  const whole = await decoded(fixture('float.tif'));
  expect(pixelAt(whole, 0, 30)).toEqual([64, 64, 64, 255]);
  const half = await decoded(fixture('float.tif'), 0.5);
  expect([half.width, Math.abs(pixelAt(half, 22, 15)[0] - pixelAt(whole, 44, 30)[0]) <= 2]).toEqual([45, true]);
});

test.each(readdirSync(folder).filter((name) => name.startsWith('refused')))('%s is refused by name', (name) =>
  expect(decoded(fixture(name))).rejects.toThrow(/^a\.tif: .*cannot be read; save it as/),
);

const busy = paintedPhoto(300, 200, (x, y) => (y < 100 ? noise(3)(x, y) : [x, y, 9]));
const smooth = paintedPhoto(300, 200, (x, y) => [x / 2, y, 200 - x / 3]);
const imageOf = ({ width, height, pixels }) => sharp(pixels, { raw: { width, height, channels: 4 } }).removeAlpha();

test.each(['lzw', 'deflate', 'packbits'])('long runs of %s are unpacked exactly', async (compression) => {
  for (const tile of [false, true])
    expect(largestDifference(busy, await decoded(await imageOf(busy).tiff({ compression, tile }).toBuffer()))).toBe(0);
});

test('a JPEG with subsampled colours is read, in strips and in tiles', async () => {
  for (const tile of [false, true]) {
    const bytes = await imageOf(smooth).resize(512, 256).tiff({ compression: 'jpeg', quality: 85, tile }).toBuffer();
    expect(largestDifference(await byLibvips(sharp(bytes)), decodeTiff(bytes))).toBeLessThan(8);
  }
});

test('a compression that is left to libvips is still read in Node', async () => {
  const bytes = await imageOf(smooth).tiff({ compression: 'webp' }).toBuffer();
  expect(largestDifference(await byLibvips(sharp(bytes)), await decoded(bytes))).toBe(0);
});

test('a colour profile is applied', async () => {
  const bytes = await imageOf(smooth).withIccProfile('p3').tiff({ compression: 'lzw' }).toBuffer();
  expect(largestDifference(smooth, decodeTiff(bytes))).toBeGreaterThan(20);
  expect(largestDifference(await byLibvips(sharp(bytes)), await decoded(bytes))).toBe(0);
});

test.each([2, 3, 4, 5, 6, 7, 8])('orientation %i is undone', async (orientation) => {
  const bytes = await imageOf(photo).withMetadata({ orientation }).tiff({ compression: 'lzw' }).toBuffer();
  expect(largestDifference(await byLibvips(sharp(bytes).autoOrient()), await decoded(bytes))).toBe(0);
});

test.each(['lzw', 'deflate'])('a hole in %s data is refused, not shown', async (compression) => {
  const bytes = await imageOf(busy).tiff({ compression }).toBuffer();
  await expect(decoded(bytes.fill(255, 500, 900))).rejects.toThrow('a.tif: the picture is damaged');
});
