import type { Size } from './pixels.ts';

/** How much of each pixel a shape covers, from 0 to 1, row by row. */
export interface Coverage extends Size {
  readonly values: Float32Array;
}

/** Sets one line of text, `size` pixels to the em. The core has no fonts, so its caller supplies this. */
export type Lettering = (text: string, size: number) => Promise<Coverage>;
