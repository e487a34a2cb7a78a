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
