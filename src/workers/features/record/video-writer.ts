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
import type { MovieWriter } from './movie-writer.ts';
import { VIDEO_QUALITY } from './video-codecs.ts';
import { BT_709, yuvPlanes } from './yuv.ts';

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
