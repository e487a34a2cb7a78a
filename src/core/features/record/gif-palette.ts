/** Red, green and blue, from 0 to 255. */
export type Colour = [number, number, number];

/** A GIF pixel is either there or not. */
const isClear = (alpha: number) => alpha < 128;

const packed = (red: number, green: number, blue: number) => (red << 16) | (green << 8) | blue;

/** Pixels looked at in each frame that the palette is made from. */
const SAMPLED_PIXELS = 60_000;

interface Swatch {
  readonly colour: Colour;
  readonly weight: number;
}

interface Box {
  readonly swatches: Swatch[];
  readonly mean: number[];
  /** The summed squared error along each channel. */
  readonly spread: number[];
}

function boxOf(swatches: Swatch[]): Box {
  const sum = (of: (colour: Colour) => number) => swatches.reduce((total, s) => total + s.weight * of(s.colour), 0);
  const weight = sum(() => 1);
  const mean = [0, 1, 2].map((channel) => sum((colour) => colour[channel]) / weight);
  return { swatches, mean, spread: mean.map((middle, channel) => sum((colour) => (colour[channel] - middle) ** 2)) };
}

/** Counts the colours of a few frames, so that one palette serves the whole movie and nothing flickers. */
export class ColourCensus {
  readonly #counts = new Map<number, number>();

  add(pixels: Uint8ClampedArray): void {
    const count = pixels.length / 4;
    // A fractional stride does not fall into step with the rows.
    const stride = count > SAMPLED_PIXELS ? count / SAMPLED_PIXELS + Math.SQRT1_2 : 1;
    for (let pixel = 0; pixel < count; pixel += stride) {
      const at = 4 * Math.floor(pixel);
      if (isClear(pixels[at + 3])) continue;
      const key = packed(pixels[at], pixels[at + 1], pixels[at + 2]);
      this.#counts.set(key, (this.#counts.get(key) ?? 0) + 1);
    }
  }

  /**
   * Splits the box of colours with the largest error until there are `size`. It works on all 24 bits: quantisers that
   * first round to 16 leave visible bands on a smoothly shaded surface of one hue.
   */
  palette(size: number): Colour[] {
    const swatches = Array.from(this.#counts, ([key, weight]): Swatch => ({
      colour: [key >> 16, (key >> 8) & 255, key & 255],
      weight,
    })).sort((a, b) => a.weight - b.weight);
    // The commonest colour is the background, which must match the slide that the movie is put on.
    const background = swatches.pop()?.colour ?? [0, 0, 0];
    const boxes = swatches.length > 0 ? [boxOf(swatches)] : [];
    const error = ({ spread }: Box) => spread[0] + spread[1] + spread[2];
    while (boxes.length < Math.min(size - 1, swatches.length)) {
      const worst = boxes.reduce((a, b) => (error(b) > error(a) ? b : a));
      const channel = worst.spread.indexOf(Math.max(...worst.spread));
      const low = worst.swatches.filter(({ colour }) => colour[channel] <= worst.mean[channel]);
      const high = worst.swatches.filter(({ colour }) => colour[channel] > worst.mean[channel]);
      boxes.splice(boxes.indexOf(worst), 1, boxOf(low), boxOf(high));
    }
    return [background, ...boxes.map(({ mean }) => mean.map(Math.round) as Colour)];
  }
}

const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5].map((rank) => (rank - 7.5) / 8);

/** Errors up to this, summed over the channels, cannot be seen, and dithering them would only swell the file. */
const UNSEEN_ERROR = 6;
const STRONGEST_DITHER = 8;

/**
 * Turns frames into indices of `palette`, with `palette.length` for clear pixels. The dither is ordered, so a pixel
 * depends only on its own colour and place: what stands still in the movie stands still in the GIF.
 */
export function paletteMapper(palette: readonly Colour[]): (pixels: Uint8ClampedArray, width: number) => Uint8Array {
  const channels = Uint8Array.from(palette.flat());
  /** For each 24-bit colour, its index plus 1, or 0 until it has been met. */
  const known = new Uint8Array(1 << 24);

  function nearest(red: number, green: number, blue: number): number {
    const key = packed(red, green, blue);
    if (known[key] === 0)
      for (let at = 0, least = Infinity; at < channels.length; at += 3) {
        const error = (channels[at] - red) ** 2 + (channels[at + 1] - green) ** 2 + (channels[at + 2] - blue) ** 2;
        if (error >= least) continue;
        least = error;
        known[key] = at / 3 + 1;
      }
    return known[key] - 1;
  }

  function dithered(red: number, green: number, blue: number, threshold: number): number {
    const index = nearest(red, green, blue);
    const at = 3 * index;
    const error = Math.abs(channels[at] - red) + Math.abs(channels[at + 1] - green) + Math.abs(channels[at + 2] - blue);
    if (error <= UNSEEN_ERROR) return index;
    const shift = Math.round(threshold * Math.min(error / 2, STRONGEST_DITHER));
    const shifted = (value: number) => Math.min(255, Math.max(0, value + shift));
    return nearest(shifted(red), shifted(green), shifted(blue));
  }

  return (pixels, width) => {
    const indices = new Uint8Array(pixels.length / 4);
    for (let pixel = 0, at = 0; pixel < indices.length; pixel++, at += 4) {
      const threshold = BAYER[4 * (Math.floor(pixel / width) & 3) + ((pixel % width) & 3)];
      indices[pixel] = isClear(pixels[at + 3])
        ? palette.length
        : dithered(pixels[at], pixels[at + 1], pixels[at + 2], threshold);
    }
    return indices;
  };
}
