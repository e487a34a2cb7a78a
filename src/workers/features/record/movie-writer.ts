export type Pixels = Uint8ClampedArray<ArrayBuffer>;

/** Takes a movie's frames in order, and keeps only what it has encoded. */
export interface MovieWriter {
  /** Shows it a frame ahead of time, if it needs to know the movie's colours before it starts. */
  preview?(pixels: Pixels): void;
  add(pixels: Pixels, frame: number): void | Promise<void>;
  finish(): Blob | Promise<Blob>;
}
