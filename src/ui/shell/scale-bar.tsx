import { useLayoutEffect, useRef } from 'react';
import { roundLength } from '../../core/geometry/extent.ts';
import { currentProjector } from '../../scene/view/camera.ts';
import { useView } from '../../store/view/view.ts';

const LONGEST_PIXELS = 130;

/** For an `Overlay`. In perspective it holds at the depth of the point that the camera orbits. */
export function ScaleBar({ unit = '' }: { unit?: string }) {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    function follow() {
      if (!element.current) return;
      const size = currentProjector().pixelSize();
      const length = roundLength(LONGEST_PIXELS * size);
      element.current.style.width = `${length / size}px`;
      element.current.textContent = `${length} ${unit}`;
    }
    follow();
    return useView.subscribe(
      (now, before) => (now.view.zoom !== before.view.zoom || now.height !== before.height) && follow(),
    );
  }, [unit]);
  return <div ref={element} className="scale-bar" role="img" aria-label="Scale bar" />;
}
