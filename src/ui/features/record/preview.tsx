import { useEffect, useMemo, useRef, useState } from 'react';
import { pictureContext } from '../../../scene/features/record/backdrop.ts';
import { warpPainter } from '../../../scene/features/record/warp-pictures.ts';
import { messageOf } from '../../../store/engine/notices.ts';
import type { PreparedWarp } from '../../../store/features/record/prepared-warp.ts';
import { Callout } from '../../controls/index.ts';
import './record.css';

/** Changes that come faster than this, in milliseconds, are drawn once. */
const SETTLE = 120;

/** A source may share one renderer between its frames, so previews are drawn one after another. */
let drawing: Promise<void> = Promise.resolve();

export const previewsDrawn = (): Promise<void> => drawing;

interface PreviewProps {
  label: string;
  /** Of the real picture; the preview is at most `longest` pixels to a side. */
  size: { readonly width: number; readonly height: number };
  longest: number;
  /** Called again whenever it is another function. */
  paint(context: OffscreenCanvasRenderingContext2D): void | Promise<void>;
  /** Leaves out the reason if it cannot be drawn. */
  quiet?: boolean;
}

export function Preview({ label, size, longest, paint, quiet }: PreviewProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [error, setError] = useState<string>();
  const shrink = Math.min(1, longest / Math.max(size.width, size.height));
  const [width, height] = [size.width, size.height].map((side) => Math.max(1, Math.round(side * shrink)));
  useEffect(() => {
    let wanted = true;
    async function draw() {
      if (!wanted) return;
      const context = pictureContext(width, height);
      await paint(context);
      const shown = canvas.current?.getContext('2d');
      shown?.clearRect(0, 0, width, height);
      shown?.drawImage(context.canvas, 0, 0);
      setError(undefined);
    }
    const timer = setTimeout(
      () => (drawing = drawing.then(draw).catch((thrown) => setError(messageOf(thrown)))),
      SETTLE,
    );
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [paint, width, height]);
  return (
    <>
      <canvas
        ref={canvas}
        className="picture-preview"
        role="img"
        aria-label={label}
        hidden={!!error}
        {...{ width, height }}
      />
      {error && !quiet && <Callout tone="warning">{error}</Callout>}
    </>
  );
}

/** An off-screen painter for previews, which lasts as long as the warp does. */
export function useWarpPainter(warp: PreparedWarp) {
  const painter = useMemo(() => warpPainter(warp), [warp]);
  useEffect(() => painter.close, [painter]);
  return painter;
}
