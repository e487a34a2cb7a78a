import type { PhotoHeader } from '../../../core/formats/photo-size.ts';
import { sameSize, type Size } from '../../../core/image/pixels.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Photo } from '../../../core/model/photo.ts';
import type { Codec } from './codec.ts';

function drawingContext({ width, height }: Size): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new DataError(`this browser cannot hold a picture of ${width} × ${height} pixels.`);
  return context;
}

const imageDataOf = ({ width, height, pixels }: Photo) =>
  new ImageData(pixels as Uint8ClampedArray<ArrayBuffer>, width, height);

/** Browsers differ in which formats' orientation they honour, so none is shown it. */
function withoutExif(bytes: Uint8Array<ArrayBuffer>, { format, exif }: PhotoHeader): Blob {
  if (!exif) return new Blob([bytes]);
  const [start, end] = exif;
  // A PNG chunk has a checksum, and goes whole; the other formats count their bytes, and keep the room.
  if (format === 'png') return new Blob([bytes.subarray(0, start - 8), bytes.subarray(end + 4)]);
  return new Blob([bytes.subarray(0, start), new Uint8Array(bytes.subarray(start, end).length), bytes.subarray(end)]);
}

export const browserCodec: Codec = {
  async decode(bytes, header, size) {
    if (header.format === 'tiff') throw new Error('only Safari reads TIFF, and it would turn the picture');
    const bitmap = await createImageBitmap(
      withoutExif(bytes as Uint8Array<ArrayBuffer>, header),
      sameSize(header, size) ? {} : { resizeWidth: size.width, resizeHeight: size.height, resizeQuality: 'high' },
    );
    try {
      const context = drawingContext(size);
      context.drawImage(bitmap, 0, 0);
      return { ...size, pixels: context.getImageData(0, 0, size.width, size.height).data };
    } finally {
      bitmap.close();
    }
  },

  async encode(photo, format, quality) {
    if (format === 'tiff') return (await import('./tiff.ts')).encodeTiff(photo);
    const context = drawingContext(photo);
    context.putImageData(imageDataOf(photo), 0, 0);
    if (format === 'jpeg') {
      context.globalCompositeOperation = 'destination-over';
      context.fillStyle = 'white';
      context.fillRect(0, 0, photo.width, photo.height);
    }
    const type = `image/${format}`;
    const blob = await context.canvas.convertToBlob({ type, quality: quality / 100 });
    if (blob.type !== type) throw new DataError(`this browser cannot write ${format.toUpperCase()}; choose PNG.`);
    return new Uint8Array(await blob.arrayBuffer());
  },

  async lettering(text, size) {
    const font = `${size}px sans-serif`;
    const ink = Object.assign(drawingContext({ width: 1, height: 1 }), { font }).measureText(text);
    const [left, top] = [Math.ceil(ink.actualBoundingBoxLeft), Math.ceil(ink.actualBoundingBoxAscent)];
    const width = Math.max(1, left + Math.ceil(ink.actualBoundingBoxRight));
    const height = Math.max(1, top + Math.ceil(ink.actualBoundingBoxDescent));
    const context = Object.assign(drawingContext({ width, height }), { font });
    context.fillText(text, left, top);
    const { data } = context.getImageData(0, 0, width, height);
    return { width, height, values: Float32Array.from({ length: width * height }, (_, at) => data[at * 4 + 3] / 255) };
  },
};
