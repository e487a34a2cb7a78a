import { getFirstEncodableVideoCodec, Quality, type VideoCodec } from 'mediabunny';
import type { MoviePlan } from '../../../core/features/record/movie-plan.ts';
import { MOVIE_FORMATS } from '../../../core/features/record/params.ts';
import { DataError } from '../../../core/model/data-error.ts';

/** The most widely playable first. VP8 cannot say that its colours are BT.709. */
const CODECS: Record<'mp4' | 'webm', VideoCodec[]> = { mp4: ['avc', 'hevc', 'av1'], webm: ['vp9'] };

export const VIDEO_QUALITY = new Quality('very-high');

/** The codec that this browser would write the movie with, if it has one. */
export async function findCodec(
  format: 'mp4' | 'webm',
  { width, height, frameRate }: Pick<MoviePlan, 'width' | 'height' | 'frameRate'>,
): Promise<VideoCodec | null> {
  // WebKitGTK 2.50 crashes if it is asked for an encoder before something has started its media framework.
  document.createElement('video').canPlayType('video/mp4');
  return getFirstEncodableVideoCodec(CODECS[format], { width, height, frameRate, quality: VIDEO_QUALITY });
}

/** The codec for a plan; none for the formats that need none. */
export async function requireCodec(plan: MoviePlan): Promise<VideoCodec | undefined> {
  const { format, width, height } = plan;
  if (format !== 'mp4' && format !== 'webm') return undefined;
  const codec = await findCodec(format, plan);
  if (codec) return codec;
  const what = `${MOVIE_FORMATS[format].label} at ${width} × ${height}`;
  throw new DataError(`This browser cannot encode ${what}. Choose another format or size; GIF and PNGs always work.`);
}
