import type { Photo } from '../../core/model/photo.ts';
import type { FileHandle, JobContext } from '../job-context.ts';
import { decodePhoto } from '../photos/codec.ts';

/** A picture's pixels, upright. */
export async function decode({ file }: { file: FileHandle }, context: JobContext): Promise<Photo> {
  const photo = await decodePhoto(context.open(file));
  context.transfer(photo.pixels);
  return photo;
}
