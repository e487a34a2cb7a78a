/** A decoded picture, upright. Pixel (0, 0) is at the top left and covers 0 to 1 in x and y. */
export interface Photo {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha, row by row; sRGB, not premultiplied. */
  readonly pixels: Uint8ClampedArray;
}
