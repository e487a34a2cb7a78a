import type { ByteSource } from '../../../core/formats/byte-source.ts';
import { photoHeader, type PhotoFormat, type PhotoHeader } from '../../../core/formats/photo-size.ts';
import type { Lettering } from '../../../core/image/coverage.ts';
import { upright } from '../../../core/image/orientation.ts';
import { checkPixelLimit, sameSize, scaledSize, type Size } from '../../../core/image/pixels.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Photo } from '../../../core/model/photo.ts';

/** What differs between the browser and Node. */
export interface Codec {
  /** The pixels as they are stored, whatever their orientation, brought to `size`. */
  decode(bytes: Uint8Array, header: PhotoHeader, size: Size): Promise<Photo>;
  encode(photo: Photo, format: PhotoFormat, quality: number): Promise<Uint8Array>;
  readonly lettering: Lettering;
}

/** The choice is made when bundling, so that neither bundle holds the other's codec. */
export async function loadCodec(): Promise<Codec> {
  if (import.meta.env.SSR) return (await import('./node-codec.ts')).nodeCodec();
  return (await import('./browser-codec.ts')).browserCodec;
}

/** Browsers read no TIFF and libvips misreads some kinds, so both platforms use ours. */
async function decodeStored(codec: Codec, bytes: Uint8Array, header: PhotoHeader, size: Size): Promise<Photo> {
  if (header.format !== 'tiff') return codec.decode(bytes, header, size);
  const { asPng, decodeTiff } = await import('./tiff.ts');
  const stored = decodeTiff(bytes);
  if (!stored)
    return codec.decode(bytes, header, size).catch(() => {
      throw new DataError(
        'the compression or colour space of this TIFF cannot be read; save it as RGB with LZW, or as PNG.',
      );
    });
  if (!stored.profile && sameSize(stored, size)) return stored;
  return codec.decode(await asPng(stored, stored.profile), { ...header, format: 'png' }, size);
}

/** Decodes a picture, upright. A `zoom` below 1 gives a smaller copy. */
export async function decodePhoto(source: ByteSource, zoom = 1): Promise<Photo> {
  const header = await photoHeader(source);
  checkPixelLimit(header, source.name);
  const codec = await loadCodec();
  const bytes = await source.read(0, source.size);
  const stored = await decodeStored(codec, bytes, header, scaledSize(header, zoom)).catch((error: unknown) => {
    const reason = error instanceof DataError ? error.reason : 'the picture is damaged and cannot be decoded.';
    throw new DataError(reason, { file: source.name });
  });
  return upright(stored, header.orientation);
}
