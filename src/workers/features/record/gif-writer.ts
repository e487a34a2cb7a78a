import { GIFEncoder } from 'gifenc';
import { ColourCensus, paletteMapper, type Colour } from '../../../core/features/record/gif-palette.ts';
import { gifDelay, type MoviePlan } from '../../../core/features/record/movie-plan.ts';
import { MOVIE_FORMATS } from '../../../core/features/record/params.ts';
import type { MovieWriter } from './movie-writer.ts';

/** What becomes of a frame when the next is drawn. */
const KEEP = 1;
const CLEAR = 2;

/** One of the 256 entries stands for a clear pixel. */
const COLOURS = 255;

export function gifWriter({ width, height, frameRate, transparent }: MoviePlan): MovieWriter {
  const census = new ColourCensus();
  const encoder = GIFEncoder({ auto: false });
  const parts: Blob[] = [];
  let colours: { palette: Colour[]; indicesOf: ReturnType<typeof paletteMapper> } | undefined;
  let previous: Uint8Array | undefined;

  function chooseColours() {
    const palette = census.palette(COLOURS);
    return { palette, indicesOf: paletteMapper(palette) };
  }

  function flush() {
    parts.push(new Blob([encoder.bytesView()]));
    encoder.reset();
  }

  encoder.writeHeader();
  return {
    preview: (pixels) => census.add(pixels),
    add(pixels, frame) {
      const { palette, indicesOf } = (colours ??= chooseColours());
      const clear = palette.length;
      const indices = indicesOf(pixels, width);
      encoder.writeFrame(previous && !transparent ? changes(previous, indices, clear) : indices, width, height, {
        first: frame === 0,
        palette: frame === 0 ? [...palette, palette[0]] : undefined,
        delay: 10 * gifDelay(frame, frameRate),
        transparent: transparent || frame > 0,
        transparentIndex: clear,
        dispose: transparent ? CLEAR : KEEP,
      });
      previous = indices;
      flush();
    },
    finish() {
      encoder.finish();
      flush();
      return new Blob(parts, { type: MOVIE_FORMATS.gif.type });
    },
  };
}

/** Lets the last frame show through wherever nothing changed, which packs into far fewer bytes. */
function changes(previous: Uint8Array, indices: Uint8Array, clear: number): Uint8Array {
  return indices.map((index, pixel) => (index === previous[pixel] ? clear : index));
}
