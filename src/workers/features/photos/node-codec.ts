import { sameSize } from '../../../core/image/pixels.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Codec } from './codec.ts';

const escapeMarkup = (text: string) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

export async function nodeCodec(): Promise<Codec> {
  const { default: sharp } = await import('sharp').catch(() => {
    throw new DataError('pictures need the optional package sharp, which did not load: run "npm install sharp".');
  });
  // No picture is read twice, so a cache would only hold memory.
  sharp.cache(false);
  return {
    async decode(bytes, header, size) {
      const image = sharp(bytes, { failOn: 'error' }).toColourspace('srgb').ensureAlpha();
      if (!sameSize(header, size)) image.resize({ ...size, fit: 'fill' });
      const { data, info } = await image.raw({ depth: 'uchar' }).toBuffer({ resolveWithObject: true });
      if (!sameSize(info, size) || info.channels !== 4) throw new Error('the pixels do not match the header');
      // Node's own buffers cannot be moved between threads.
      return { ...size, pixels: new Uint8ClampedArray(data) };
    },

    encode({ width, height, pixels }, format, quality) {
      const image = sharp(pixels, { raw: { width, height, channels: 4 } });
      if (format === 'jpeg') image.flatten({ background: 'white' }).jpeg({ quality, chromaSubsampling: '4:4:4' });
      else if (format === 'webp') image.webp({ quality, lossless: quality === 100 });
      else if (format === 'tiff') image.tiff({ compression: 'lzw' });
      else image.png();
      return image.toBuffer();
    },

    async lettering(text, size) {
      const { data, info } = await sharp({ text: { text: escapeMarkup(text), font: `sans ${size}`, dpi: 72 } })
        .extractChannel(0)
        .raw()
        .toBuffer({ resolveWithObject: true })
        .catch(() => {
          throw new DataError(`"${text}" could not be lettered: no installed font draws it at this size.`);
        });
      return { width: info.width, height: info.height, values: Float32Array.from(data, (value) => value / 255) };
    },
  };
}
