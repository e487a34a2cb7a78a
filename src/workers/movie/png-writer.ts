import { Zip, ZipPassThrough } from 'fflate';
import { DataError } from '../../core/model/data-error.ts';
import { frameFileName, MOVIE_FILES, type MoviePlan } from '../../core/motion/movie-plan.ts';
import type { MovieWriter } from './movie-writer.ts';

/** A zip counts its bytes in 32 bits; this leaves room for its directory. */
const LARGEST_ZIP = 2 ** 32 - 2 ** 25;

export function pngWriter(plan: MoviePlan): MovieWriter {
  const canvas = new OffscreenCanvas(plan.width, plan.height);
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error(`the browser gave no canvas of ${plan.width} × ${plan.height}`);
  const parts: Blob[] = [];
  let size = 0;
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
    size += chunk.length;
  });
  return {
    async add(pixels, frame) {
      context.putImageData(new ImageData(pixels, plan.width), 0, 0);
      const png = await canvas.convertToBlob({ type: 'image/png' });
      if (size + png.size > LARGEST_ZIP)
        throw new DataError(
          'These PNGs pass the 4 GB that a zip holds. Record them in parts, with a start time and a duration.',
        );
      const entry = new ZipPassThrough(frameFileName(plan, frame));
      zip.add(entry);
      entry.push(new Uint8Array(await png.arrayBuffer()), true);
    },
    finish() {
      zip.end();
      return new Blob(parts, { type: MOVIE_FILES.png.type });
    },
  };
}
