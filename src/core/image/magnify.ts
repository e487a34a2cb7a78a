import { chained } from '../geometry/transform.ts';
import type { Photo } from '../model/photo.ts';
import { shift, stretch, type Position } from './plane.ts';
import { resample } from './resample.ts';
import { toneLine, type Tone } from './tone.ts';

/** A square of `side` pixels with the position of a photo in its middle, `zoom` times as large. Beyond the photo it is clear. */
export function magnified(photo: Photo, [x, y]: Position, zoom: number, side: number, tone: Tone): Photo {
  const view = [shift(-x, -y), stretch(Math.max(1, zoom)), shift(side / 2, side / 2)].reduce(chained);
  const square = resample(photo, view, { width: side, height: side }, [0, 0, 0, 0]);
  const { pixels } = square;
  const { gain, offset } = toneLine(tone);
  for (let at = 0; at < pixels.length; at++) if (at % 4 < 3) pixels[at] = gain * pixels[at] + 255 * offset;
  return square;
}
