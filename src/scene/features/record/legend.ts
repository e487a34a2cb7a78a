import type { Box } from '../../../core/features/record/figure-layout.ts';
import { sceneDirection } from '../../../core/features/record/pose-path.ts';
import type { Look } from '../../../core/features/record/settings.ts';
import { legAt } from '../../../core/features/record/warp-sequence.ts';
import { roundLength } from '../../../core/geometry/extent.ts';
import type { View } from '../../../core/model/view.ts';
import type { PreparedWarp } from '../../../store/features/record/prepared-warp.ts';
import { pictureScale, setFont, type Context2D } from './backdrop.ts';
import { movementColour } from './morph-surface.ts';
import { heatTop } from './warp-object.ts';

/** Where and how to letter. Sizes below are for a `scale` of 1. */
export interface Lettering {
  readonly context: Context2D;
  readonly box: Box;
  readonly scale: number;
  readonly ink: string;
}

const [MARGIN, TEXT, ROW, WIDTH] = [24, 17, 26, 250];

/** The scale bar's longest length, and the width that it and the legend need side by side. */
const BAR = 180;
const FOOT = BAR + WIDTH + 3 * MARGIN;

/** Small pictures keep their lettering legible, as far as their width allows. */
const letterScale = ({ context, scale }: Lettering) =>
  Math.min(Math.max(scale, Math.min(0.7, 1.5 * scale)), context.canvas.width / FOOT);

function fromCorner(lettering: Lettering, side: 'left' | 'right', paint: () => void): void {
  const { context, box, ink } = lettering;
  context.save();
  context.translate(side === 'left' ? box.x : box.x + box.width, box.y + box.height);
  context.scale(letterScale(lettering), letterScale(lettering));
  context.translate(side === 'left' ? MARGIN : -MARGIN - WIDTH, -MARGIN);
  Object.assign(context, { fillStyle: ink, textBaseline: 'alphabetic' });
  setFont(context, TEXT);
  paint();
  context.restore();
}

/** Specimen names tend to differ at their ends, so a long one loses its middle. */
function write(context: Context2D, text: string, x: number, align: CanvasTextAlign, room = WIDTH): void {
  let shown = text;
  for (let kept = text.length >> 1; kept > 1 && context.measureText(shown).width > room; kept--)
    shown = `${text.slice(0, kept)}…${text.slice(-kept)}`;
  context.textAlign = align;
  context.fillText(shown, x, 0);
}

function dot(context: Context2D, x: number, y: number, colour: string): void {
  context.save();
  context.fillStyle = colour;
  context.beginPath();
  context.arc(x, y, 6, 0, 2 * Math.PI);
  context.fill();
  context.restore();
}

function paintHeatScale(context: Context2D, { hasUnits, unit }: PreparedWarp, top: number): void {
  write(context, '0', 0, 'left');
  write(context, `${+top.toPrecision(3)}`, WIDTH, 'right', WIDTH - 24);
  context.save();
  context.translate(0, -ROW - 14);
  write(context, `Distance moved${hasUnits && unit ? ` (${unit})` : ''}`, 0, 'left');
  context.restore();
  const ramp = context.createLinearGradient(0, 0, WIDTH, 0);
  for (let stop = 0; stop <= 16; stop++) ramp.addColorStop(stop / 16, movementColour(stop / 16));
  context.fillStyle = ramp;
  context.fillRect(0, -ROW - 6, WIDTH, 12);
}

/** The legend's rows from the bottom up: each one's height, and what paints it above y = 0. */
function legendRows(lettering: Lettering, warp: PreparedWarp, look: Look, position?: number) {
  const { context, ink } = lettering;
  const { labels, exaggeration } = warp;
  const rows: [height: number, paint: () => void][] = [];
  if (labels.length < 2) return rows;
  if (position !== undefined) {
    const { leg, share } = legAt(Math.min(position, labels.length - 1), labels.length);
    const [from, to] = labels.slice(leg);
    const paint = () => {
      // Names too long to share a line reach further left, where the picture has room.
      const spare = context.canvas.width / letterScale(lettering) - FOOT + (look.scaleBar ? 0 : BAR);
      const left = Math.max(-WIDTH / 2, -spare, Math.min(0, WIDTH - 24 - context.measureText(from + to).width));
      const room = (name: string) => Math.max((WIDTH - left) / 2, WIDTH - left - context.measureText(name).width) - 12;
      write(context, from, left, 'left', room(to));
      write(context, to, WIDTH, 'right', room(from));
      context.globalAlpha = 0.35;
      context.fillRect(left, -ROW - 1, WIDTH - left, 2);
      context.globalAlpha = 1;
      dot(context, left + share * (WIDTH - left), -ROW, ink);
    };
    rows.push([2 * ROW, paint]);
  }
  if (exaggeration !== 1) rows.push([ROW, () => write(context, `Differences × ${exaggeration}`, WIDTH, 'right')]);
  const endRow = (label: string, colour: string) => () => {
    write(context, label, WIDTH - 20, 'right');
    dot(context, WIDTH - 6, -6, colour);
  };
  if (look.ends)
    rows.push([ROW, endRow(labels[labels.length - 1], look.endColour)], [ROW, endRow(labels[0], look.startColour)]);
  const top = heatTop(warp, look);
  if (top > 0) rows.push([2 * ROW + 14, () => paintHeatScale(context, warp, top)]);
  return rows;
}

/** The pixels that the legend and the scale bar take along the bottom. */
export function legendHeight(lettering: Lettering, warp: PreparedWarp, look: Look): number {
  const rows = look.legend ? legendRows(lettering, warp, look) : [];
  const height = rows.reduce((sum, [each]) => sum + each, 0);
  return (Math.max(height, look.scaleBar ? 1.5 * ROW : 0) + MARGIN) * letterScale(lettering);
}

/** In the bottom right corner: what the colours mean and, given a `position`, where the warp is between its shapes. */
export function paintLegend(lettering: Lettering, warp: PreparedWarp, look: Look, position?: number): void {
  if (!look.legend) return;
  fromCorner(lettering, 'right', () => {
    for (const [height, paint] of legendRows(lettering, warp, look, position)) {
      paint();
      lettering.context.translate(0, -height);
    }
  });
}

/** In the bottom left corner, for a picture of `view` that is `height` pixels high. In perspective it holds at the target. */
export function paintScaleBar(lettering: Lettering, warp: PreparedWarp, look: Look, view: View, height: number): void {
  if (!look.scaleBar || !warp.hasUnits) return;
  const { context } = lettering;
  const stretch = Math.hypot(...sceneDirection(view, [1, 0, 0]).map((part, axis) => part / view.scale[axis]));
  const perUnit = height / (2 * view.zoom * stretch) / letterScale(lettering);
  const length = roundLength(BAR / perUnit);
  fromCorner(lettering, 'left', () => {
    context.fillRect(0, -3, length * perUnit, 3);
    context.translate(0, -11);
    write(context, `${length} ${warp.unit}`.trim(), 0, 'left', BAR);
  });
}

/** The legend and the scale bar of a picture that shows one view. */
export function letterFrame(
  { context, width, height, ink }: { context: Context2D; width: number; height: number; ink: string },
  warp: PreparedWarp,
  look: Look,
  view: View,
  position: number,
): void {
  const lettering = { context, box: { x: 0, y: 0, width, height }, scale: pictureScale(width, height), ink };
  paintLegend(lettering, warp, look, position);
  paintScaleBar(lettering, warp, look, view, height);
}
