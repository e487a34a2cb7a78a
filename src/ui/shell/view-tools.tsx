import { Box, Scan, SlidersHorizontal } from 'lucide-react';
import { useLayoutEffect, useRef } from 'react';
import { roundLength } from '../../core/geometry/extent.ts';
import { dot } from '../../core/geometry/vector.ts';
import type { Point } from '../../core/model/configuration.ts';
import { STANDARD_VIEWS } from '../../core/model/view.ts';
import { currentProjector, glideTo } from '../../scene/view/camera.ts';
import { usePreferencesForm } from '../../store/view/preferences.ts';
import { useView } from '../../store/view/view.ts';
import { IconButton, ParamFields, Popover } from '../controls/index.ts';
import { showWhole, toggleProjection } from './view-commands.ts';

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
function Gizmo() {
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

/** The controls that every 3D or 2D view has, down its right edge. */
export function ViewTools() {
  const flat = useView(({ subject }) => subject?.flat !== undefined);
  const look = usePreferencesForm();
  const orthographic = useView(({ view }) => view.fieldOfView === 0);
  return (
    <div className="view-tools">
      {!flat && <Gizmo />}
      <div className="floating" role="toolbar" aria-label="View tools">
        <IconButton icon={Scan} label="Show all" keys="f" onClick={() => showWhole()} />
        {!flat && (
          <IconButton icon={Box} label="Orthographic" keys="o" pressed={orthographic} onClick={toggleProjection} />
        )}
        <Popover trigger={<IconButton icon={SlidersHorizontal} label="Display" />}>
          <ParamFields {...look} only={['surface', 'labels', 'landmarkSize', 'lines']} without={[flat && 'surface']} />
        </Popover>
      </div>
    </div>
  );
}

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
