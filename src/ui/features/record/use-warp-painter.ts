import { useEffect, useMemo } from 'react';
import { warpPainter } from '../../../scene/features/record/warp-source.ts';
import type { PreparedWarp } from '../../../store/features/record/prepared-warp.ts';

/** An off-screen painter for previews, which lasts as long as the warp does. */
export function useWarpPainter(warp: PreparedWarp) {
  const painter = useMemo(() => warpPainter(warp), [warp]);
  useEffect(() => painter.close, [painter]);
  return painter;
}
