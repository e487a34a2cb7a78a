import {
  Mp4OutputFormat,
  Output,
  StreamTarget,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
  type EncodedPacket,
  type StreamTargetChunk,
  type VideoCodec,
} from 'mediabunny';
import type { MoviePlan } from '../../../core/features/record/movie-plan.ts';
import { MOVIE_FORMATS } from '../../../core/features/record/params.ts';
import type { MovieWriter, Pixels } from './movie-writer.ts';
import { VIDEO_QUALITY } from './video-codecs.ts';

/** ITU-R BT.709 in the limited range, which players also assume of a large movie whose tags they ignore. */
const BT_709 = { primaries: 'bt709', transfer: 'bt709', matrix: 'bt709', fullRange: false } as const;

const RED = 0.2126;
const BLUE = 0.0722;
const GREEN = 1 - RED - BLUE;
const LUMA_RANGE = 219 / 255;
const CHROMA_RANGE = 224 / 255;

/**
 * RGBA pixels as the planes of I420 or I420A in `BT_709`: luma, the two colour differences at half the resolution, and
 * perhaps alpha. The sides must be even. Left to itself, Firefox converts with one matrix and tags with another.
 */
export function yuvPlanes(pixels: Pixels, width: number, height: number, withAlpha: boolean): Pixels {
  const area = width * height;
  const chromaArea = area / 4;
  const alphaStart = area + 2 * chromaArea;
  const planes = new Uint8ClampedArray(alphaStart + (withAlpha ? area : 0));
  let block = area;
  for (let top = 0; top < height; top += 2)
    for (let left = 0; left < width; left += 2, block++) {
      let blueExcess = 0;
      let redExcess = 0;
      let weights = 0;
      for (let y = top; y < top + 2; y++)
        for (let x = left; x < left + 2; x++) {
          const at = y * width + x;
          const luma = RED * pixels[4 * at] + GREEN * pixels[4 * at + 1] + BLUE * pixels[4 * at + 2];
          // An unseen pixel must not tint the seen ones of its block.
          const weight = withAlpha ? pixels[4 * at + 3] : 1;
          planes[at] = 16 + LUMA_RANGE * luma;
          if (withAlpha) planes[alphaStart + at] = weight;
          blueExcess += weight * (pixels[4 * at + 2] - luma);
          redExcess += weight * (pixels[4 * at] - luma);
          weights += weight;
        }
      const scale = CHROMA_RANGE / (2 * Math.max(weights, 1));
      planes[block] = 128 + (scale * blueExcess) / (1 - BLUE);
      planes[block + chromaArea] = 128 + (scale * redExcess) / (1 - RED);
    }
  return planes;
}

/** A muxer goes back to fill in sizes and indices. Blobs are cut and joined without copying, and may live on disk. */
function overwritten(file: Blob, { data, position }: StreamTargetChunk): Blob {
  const gap = new Uint8Array(Math.max(0, position - file.size));
  return new Blob([file.slice(0, position), gap, data, file.slice(position + data.length)]);
}

/**
 * Firefox leaves a VP9 stream's colour space unknown, which ffmpeg and its players take for BT.601 whatever the file says.
 * In a key frame of profile 0 it is the top three bits of the fifth byte, and 2 means BT.709 (VP9 specification, 6.2).
 */
function tagVp9({ type, data }: EncodedPacket): void {
  if (type === 'key' && data[0] >> 4 === 0b1000 && data[4] >> 5 === 0) data[4] |= 2 << 5;
}

export async function videoWriter(plan: MoviePlan, codec: VideoCodec): Promise<MovieWriter> {
  const { format, width, height, frameRate, frameCount, transparent } = plan;
  let file = new Blob();
  const sink = new WritableStream<StreamTargetChunk>({ write: (chunk) => void (file = overwritten(file, chunk)) });
  const output = new Output({
    // Reserving room puts the index at the front, as slide programs like it, without holding the frames back.
    format: format === 'mp4' ? new Mp4OutputFormat({ fastStart: 'reserve' }) : new WebMOutputFormat(),
    target: new StreamTarget(sink, { chunked: true, chunkSize: 4 << 20 }),
  });
  const track = new VideoSampleSource({
    codec,
    quality: VIDEO_QUALITY,
    alpha: transparent ? 'keep' : 'discard',
    onEncodedPacket: codec === 'vp9' ? tagVp9 : undefined,
  });
  output.addVideoTrack(track, { frameRate, maximumPacketCount: frameCount });
  await output.start();
  return {
    async add(pixels, frame) {
      const sample = new VideoSample(yuvPlanes(pixels, width, height, transparent), {
        format: transparent ? 'I420A' : 'I420',
        colorSpace: BT_709,
        codedWidth: width,
        codedHeight: height,
        timestamp: frame / frameRate,
        duration: 1 / frameRate,
      });
      try {
        await track.add(sample);
      } finally {
        sample.close();
      }
    },
    async finish() {
      await output.finalize();
      return new Blob([file], { type: MOVIE_FORMATS[format].type });
    },
  };
}
