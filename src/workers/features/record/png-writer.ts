import { frameFileName, type MoviePlan } from '../../../core/features/record/movie-plan.ts';
import { zipChunks } from '../../../core/formats/zip.ts';
import { blobOfChunks } from '../files/unzip.ts';
import type { MovieWriter } from './movie-writer.ts';

async function* bytesOf(picture: Blob) {
  yield new Uint8Array(await picture.arrayBuffer());
}

export function pngWriter(plan: MoviePlan): MovieWriter {
  const canvas = new OffscreenCanvas(plan.width, plan.height);
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error(`the browser gave no canvas of ${plan.width} × ${plan.height}`);
  const pictures: Blob[] = [];
  return {
    async add(pixels) {
      context.putImageData(new ImageData(pixels, plan.width), 0, 0);
      pictures.push(await canvas.convertToBlob({ type: 'image/png' }));
    },
    finish() {
      const files = pictures.map((picture, frame) => ({
        name: frameFileName(plan, frame),
        content: bytesOf(picture),
        compress: false,
      }));
      return blobOfChunks(zipChunks(files));
    },
  };
}
