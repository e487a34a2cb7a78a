import { planMovie } from '../../../core/features/record/movie-plan.ts';
import type { MovieOutput } from '../../../core/features/record/settings.ts';
import type { TaskContext } from '../../../store/engine/tasks.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { inkOn, paintBackground, paintCaption, pictureContext, setFont } from './backdrop.ts';

export interface Frame {
  /** Counted from 0 on the source's own clock. Below `count`, unless the source is `endless`. */
  readonly index: number;
  /** The source's own length, in frames. */
  readonly count: number;
  /** In seconds. */
  readonly time: number;
  readonly width: number;
  readonly height: number;
  /** A CSS colour for text and lines that reads well on the background. */
  readonly ink: string;
  /** Whether a caption will be written along the top. */
  readonly captioned: boolean;
}

/** Anything that can be made into a movie. A frame must depend on its number alone, never on the wall clock. */
export interface FrameSource {
  /** The file's name, without the extension. */
  readonly name: string;
  frameCount(frameRate: number): number;
  /** Whether it can draw frames past its own length. Other sources start again. */
  readonly endless?: boolean;
  /** Width over height, if the picture has a shape of its own. */
  readonly aspect?: number;
  /** Draws over the background. Frames are asked for in any order, and some twice. */
  draw(context: OffscreenCanvasRenderingContext2D, frame: Frame): void | Promise<void>;
  /** Frees what drawing needed. The source may be drawn from again afterwards. */
  close?(): void;
}

/** How many frames a GIF's palette is chosen from. Odd, so that they do not fall on a palindrome's repeats. */
const PALETTE_FRAMES = 7;

/** Draws frame `index` of the source's clock over the whole canvas, with its background and caption. */
export async function drawFrame(
  context: OffscreenCanvasRenderingContext2D,
  source: FrameSource,
  output: MovieOutput,
  index: number,
): Promise<void> {
  const count = source.frameCount(output.frameRate);
  const own = source.endless ? index : index % count;
  const { width, height } = context.canvas;
  const [ink, captioned] = [inkOn(output.background), output.caption.trim() !== ''];
  paintBackground(context, output);
  context.save();
  await source.draw(context, { index: own, count, time: own / output.frameRate, width, height, ink, captioned });
  context.restore();
  paintCaption(context, output);
}

/**
 * Draws every frame on a fixed clock and has a worker encode it. One frame is drawn while the one before is encoded, and
 * no more are ever held.
 */
export async function recordMovie(
  source: FrameSource,
  output: MovieOutput,
  { signal, onProgress }: Pick<TaskContext, 'signal' | 'onProgress'>,
): Promise<Blob> {
  const plan = planMovie(output, source.frameCount(output.frameRate));
  const { width, height, frameCount, firstFrame, transparent } = plan;
  const { requireCodec } = await import('../../../workers/features/record/video-codecs.ts');
  const codec = await requireCodec(plan);
  const context = pictureContext(width, height);
  // A face that arrived part way through would change the lettering between frames.
  setFont(context, 10);
  await document.fonts.load(context.font, output.caption + source.name).catch(() => undefined);
  const worker = pool.ownWorker();
  const previews = plan.format === 'gif' ? Math.min(PALETTE_FRAMES, frameCount) : 0;

  let encoding: Promise<void> = worker.run('record.startMovie', { plan, codec }, { signal });
  async function send(job: 'record.previewFrame' | 'record.addFrame', frame: number) {
    const drawing = drawFrame(context, source, { ...output, transparent }, firstFrame + frame);
    await Promise.all([drawing, encoding]).finally(() => drawing);
    const pixels = context.getImageData(0, 0, width, height).data;
    encoding = worker.run(job, { pixels, frame }, { signal, transfer: [pixels.buffer] });
  }

  try {
    for (let preview = 0; preview < previews; preview++)
      await send('record.previewFrame', Math.round((preview * (frameCount - 1)) / Math.max(1, previews - 1)));
    for (let frame = 0; frame < frameCount; frame++) {
      await send('record.addFrame', frame);
      onProgress(frame / frameCount);
    }
    await encoding;
    return await worker.run('record.finishMovie', undefined, { signal });
  } finally {
    worker.close();
  }
}
