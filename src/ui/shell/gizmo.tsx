import { useLayoutEffect, useRef } from 'react';
import { dot } from '../../core/geometry/vector.ts';
import type { Point } from '../../core/model/configuration.ts';
import { STANDARD_VIEWS } from '../../core/model/view.ts';
import { glideTo } from '../../scene/view/camera-moves.ts';
import { currentProjector } from '../../scene/view/projector.ts';
import { useView } from '../../store/view/view.ts';

const ARM = 27;

const ENDS: readonly { side: keyof typeof STANDARD_VIEWS; axis: string; direction: Point }[] = [
  { side: 'right', axis: 'x', direction: [1, 0, 0] },
  { side: 'top', axis: 'y', direction: [0, 1, 0] },
  { side: 'front', axis: 'z', direction: [0, 0, 1] },
  { side: 'left', axis: 'x', direction: [-1, 0, 0] },
  { side: 'bottom', axis: 'y', direction: [0, -1, 0] },
  { side: 'back', axis: 'z', direction: [0, 0, -1] },
];

/** The scene's axes as the camera sees them. It follows the camera without rendering again. */
export function Gizmo() {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    function follow() {
      const { right, up, back } = currentProjector();
      element.current?.querySelectorAll('button').forEach(({ style }, at) => {
        const [x, y, z] = [right, up, back].map((axis) => dot(axis, ENDS[at].direction));
        style.translate = `${ARM * x}px ${-ARM * y}px`;
        style.zIndex = `${Math.round(10 + 9 * z)}`;
        style.setProperty('--length', `${Math.max(0, ARM * Math.hypot(x, y) - 8)}px`);
        style.setProperty('--turn', `${Math.atan2(y, -x)}rad`);
      });
    }
    follow();
    return useView.subscribe(({ view }, before) => view.orientation !== before.view.orientation && follow());
  }, []);
  return (
    <div ref={element} className="gizmo" role="group" aria-label="Axes">
      {ENDS.map(({ side, axis }, at) => (
        <button
          key={side}
          type="button"
          tabIndex={-1}
          className={`axis-${axis} ${at < 3 ? 'plus' : 'minus'}`}
          title={`View from ${at < 3 ? '+' : '−'}${axis} (${side})`}
          aria-label={`View from the ${side}`}
          onClick={() => glideTo({ orientation: STANDARD_VIEWS[side] })}
        >
          {at < 3 && axis.toUpperCase()}
        </button>
      ))}
    </div>
  );
}
