import type { MovieOutput } from '../../../core/features/record/settings.ts';

export type Context2D = OffscreenCanvasRenderingContext2D | CanvasRenderingContext2D;
export type Backdrop = Pick<MovieOutput, 'background' | 'transparent' | 'caption'>;

/** Dark lettering on a light background, and light on a dark one. */
export function inkOn(background: string): string {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(background.slice(at, at + 2), 16));
  return 0.299 * red + 0.587 * green + 0.114 * blue > 140 ? '#1c2026' : '#f2f4f7';
}

/** Lettering and lines are sized for 1280 × 720, and grow with the picture. */
export function pictureScale(width: number, height: number): number {
  return Math.min(height, width) / 720;
}

export function setFont(context: Context2D, pixels: number, weight = 450): void {
  context.font = `${weight} ${pixels}px "Inter Variable", system-ui, sans-serif`;
}

export function paintBackground(context: Context2D, { background, transparent }: Backdrop): void {
  const { width, height } = context.canvas;
  context.clearRect(0, 0, width, height);
  if (transparent) return;
  context.fillStyle = background;
  context.fillRect(0, 0, width, height);
}

/** Writes one centred line, smaller than `pixels` if that is what it takes to fit `room`. */
export function writeCentred(
  context: Context2D,
  text: string,
  x: number,
  y: number,
  pixels: number,
  room: number,
): void {
  setFont(context, pixels, 500);
  setFont(context, pixels * Math.min(1, room / context.measureText(text).width), 500);
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.fillText(text, x, y);
}

/** The height of the strip along the top that a caption takes, at a picture scale of 1. */
export const CAPTION_HEIGHT = 76;

export function paintCaption(context: Context2D, { caption, background }: Backdrop): void {
  if (caption.trim() === '') return;
  const { width, height } = context.canvas;
  const scale = pictureScale(width, height);
  context.fillStyle = inkOn(background);
  writeCentred(context, caption, width / 2, (CAPTION_HEIGHT / 2) * scale, 30 * scale, 0.94 * width);
}

/** A canvas whose pixels will be read back. */
export function pictureContext(width: number, height: number): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error(`the browser gave no canvas of ${width} × ${height}`);
  return context;
}
