import { invalidate } from '@react-three/fiber';
import { useLayoutEffect } from 'react';
import type { Projector } from './projector.ts';

/** Draws over the 3D picture, in CSS pixels: labels and the like. */
export type Painter = (context: CanvasRenderingContext2D, projector: Projector) => void;

export const painters = new Set<Painter>();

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
