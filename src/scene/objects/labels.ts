import { pointOf, type Configuration, type Point } from '../../core/model/configuration.ts';
import type { Pixel, Projector } from '../view/camera.ts';

const FONT = '550 11px "Inter Variable", system-ui, sans-serif';
const HEIGHT = 14;
const CHARACTER_WIDTH = 6.6;
const CELL = 7;
/** More than these cannot be read, and would only slow every frame. */
const MOST_LABELS = 200;
const MOST_SIGHT_TESTS = 600;

export interface LabelOptions {
  /** The landmarks to label, those that matter most first. */
  readonly order: Iterable<number>;
  text(landmark: number): string;
  /** Whether the user can see that place. Default: always. */
  inSight?(point: Point, landmark: number): boolean;
  /** From the landmark's centre, in pixels. */
  readonly gap?: number;
  /** Lines of free space to keep around each label, for dense sets. */
  readonly spacing?: number;
}

/** White on a dark edge, which reads on any surface and in either theme. */
export function paintText(context: CanvasRenderingContext2D, text: string, x: number, y: number, colour = '#fff') {
  if (context.lineJoin !== 'round') Object.assign(context, { font: FONT, lineJoin: 'round', textBaseline: 'middle' });
  Object.assign(context, { lineWidth: 3, strokeStyle: '#15181dd9', fillStyle: colour });
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
}

/** Labels beside their landmarks. One that would cover another is left out, and comes back as the user zooms in. */
export function paintLabels(
  context: CanvasRenderingContext2D,
  projector: Projector,
  shape: Configuration,
  { order, text, inSight, gap = 7, spacing = 0 }: LabelOptions,
): void {
  const columns = Math.ceil(projector.width / CELL);
  const taken = new Uint8Array(columns * (Math.ceil(projector.height / HEIGHT) + 2));
  const pixel: Pixel = { x: 0, y: 0, depth: 0 };
  let [painted, tested] = [0, 0];
  for (const landmark of order) {
    const point = pointOf(shape, landmark);
    const { x, y } = projector.project(point, pixel);
    if (!(x >= 0 && y >= 0 && x < projector.width && y < projector.height)) continue;
    const first = Math.floor(y / HEIGHT) * columns + Math.floor(x / CELL);
    if (taken[first] || taken[first + columns]) continue;
    const label = text(landmark);
    const cells = Math.ceil((label.length * CHARACTER_WIDTH) / CELL) + 1;
    const rows = [first, first + columns].map((start) => taken.subarray(start, start + cells));
    if (rows.some((row) => row.includes(1))) continue;
    if (tested++ === MOST_SIGHT_TESTS) return;
    if (inSight && !inSight(point, landmark)) continue;
    for (let row = -spacing; row <= 1 + spacing; row++) {
      const start = first + row * columns;
      if (start >= 0) taken.fill(1, Math.max(0, start - 2 * spacing), start + cells + 2 * spacing);
    }
    paintText(context, label, x + gap, y - gap);
    if (++painted === MOST_LABELS) return;
  }
}
