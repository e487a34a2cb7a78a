import { invalidate } from '@react-three/fiber';
import { useLayoutEffect } from 'react';
import { currentProjector, type Projector } from './camera.ts';

/** Draws over the 3D picture, in CSS pixels: labels and the like. */
export type Painter = (context: CanvasRenderingContext2D, projector: Projector) => void;

const painters = new Set<Painter>();
let canvas: HTMLCanvasElement | null = null;
let pending = 0;

export function setOverlay(element: HTMLCanvasElement | null): void {
  canvas = element;
}

export function paintOverlay(): void {
  cancelAnimationFrame(pending);
  if (!canvas) return;
  const projector = currentProjector();
  const [width, height] = [projector.width, projector.height].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d');
  if (!context) return;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, projector.width, projector.height);
  for (const paint of painters) {
    context.save();
    paint(context, projector);
    context.restore();
  }
}

/** Asks for the overlay alone to be painted again, which spares drawing a large mesh. */
export function repaint(): void {
  cancelAnimationFrame(pending);
  pending = requestAnimationFrame(paintOverlay);
}

/** Asks for one frame. The view draws none unless asked, so call this after changing an object by hand. */
export const redraw = (): void => invalidate();

export function usePainter(painter: Painter): void {
  useLayoutEffect(() => {
    painters.add(painter);
    redraw();
    return () => {
      painters.delete(painter);
      redraw();
    };
  }, [painter]);
}
