import { safeFileName } from '../../formats/names.ts';
import { DataError } from '../../model/data-error.ts';
import { MOVIE_FORMATS } from './params.ts';
import type { MovieOutput } from './settings.ts';

/** Browsers play GIF frames shorter than 2/100 s at a tenth of a second each. */
const FASTEST_GIF = 50;

/** Exactly what will be written. */
export interface MoviePlan extends Pick<
  MovieOutput,
  'format' | 'width' | 'height' | 'frameRate' | 'prefix' | 'firstNumber'
> {
  readonly transparent: boolean;
  readonly frameCount: number;
  /** Where the movie starts on its source's clock, in frames. */
  readonly firstFrame: number;
  /** How the plan departs from what was asked. */
  readonly notes: readonly string[];
}

/** Settles what the user asked for against what the format can hold. `sourceFrames` is the source's own length. */
export function planMovie(output: MovieOutput, sourceFrames: number): MoviePlan {
  const { format, frameRate, duration, startTime, prefix, firstNumber } = output;
  let { width, height, transparent } = output;
  const notes: string[] = [];
  if (format === 'gif' && frameRate > FASTEST_GIF)
    throw new DataError(
      `A GIF plays at most ${FASTEST_GIF} frames a second. Lower the rate, or choose another format.`,
    );
  if ((format === 'mp4' || format === 'webm') && (width % 2 === 1 || height % 2 === 1)) {
    width += width % 2;
    height += height % 2;
    notes.push(`${MOVIE_FORMATS[format].label} needs even sizes, so it will be ${width} × ${height}.`);
  }
  if (format === 'mp4' && transparent) {
    transparent = false;
    notes.push('MP4 cannot be transparent, so it gets the background colour.');
  }

  const firstFrame = Math.round(startTime * frameRate);
  if (duration === undefined && firstFrame >= sourceFrames)
    throw new DataError('The start time is past the end. Start earlier, or give a duration.');
  const frameCount = duration === undefined ? sourceFrames - firstFrame : Math.max(1, Math.round(duration * frameRate));
  return { format, width, height, frameRate, prefix, firstNumber, transparent, frameCount, firstFrame, notes };
}

/** `movie0000.png` onward, with more digits if the last number needs them, so that the names sort in order. */
export function frameFileName(plan: Pick<MoviePlan, 'prefix' | 'firstNumber' | 'frameCount'>, frame: number): string {
  const digits = Math.max(4, String(plan.firstNumber + plan.frameCount - 1).length);
  return safeFileName(`${plan.prefix.slice(0, 40)}${String(plan.firstNumber + frame).padStart(digits, '0')}.png`);
}

/** A GIF counts in hundredths of a second. Rounding the running time, not each delay, keeps its length true. */
export function gifDelay(frame: number, frameRate: number): number {
  return Math.round((100 * (frame + 1)) / frameRate) - Math.round((100 * frame) / frameRate);
}
