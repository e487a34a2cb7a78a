import { useMemo, type ReactNode } from 'react';
import { Matrix4 } from 'three';
import { rowsOf, type Transform } from '../../../core/geometry/transform.ts';
import { indicesUpTo, landmarkCount, pointOf, type Configuration } from '../../../core/model/configuration.ts';
import { estimatedLandmarks } from '../../../core/model/placement.ts';
import type { Specimen, Surface } from '../../../core/model/study.ts';
import { CONTRAST, NEUTRAL } from '../../../core/plots/palette.ts';
import { SurfaceMesh } from '../../../scene/objects/components.tsx';
import { LANDMARK_COLOURS, type LandmarkLook } from '../../../scene/objects/landmark-style.ts';
import type { SurfaceStyle } from '../../../scene/objects/surface-object.ts';
import { currentProjector } from '../../../scene/view/camera.ts';
import type { Pointer } from '../../../scene/view/pointer-input.ts';
import { useSurface } from '../../../store/view/surfaces.ts';
import { Floating } from '../../controls/index.ts';

/** Throughout the Align step, what stays put is blue and what is brought to it is orange. */
export const COLOURS = {
  reference: '#1287d1',
  specimen: '#e8590c',
  others: NEUTRAL,
  estimate: '#cc79a7',
  residual: CONTRAST,
  marked: LANDMARK_COLOURS.selected,
};

/** One colour for a whole shape, with its estimates as diamonds. */
export function looksOf(shape: Configuration & Pick<Specimen, 'placements'>, colour: string, size = 1): LandmarkLook[] {
  const estimated = new Set(estimatedLandmarks(shape));
  const plain: LandmarkLook = { colour, size };
  const estimate: LandmarkLook = { colour: COLOURS.estimate, size: 1.25 * Math.max(size, 0.7), shape: 'diamond' };
  return indicesUpTo(landmarkCount(shape)).map((landmark) => (estimated.has(landmark) ? estimate : plain));
}

/** A specimen's mesh, if it has one, where a transform puts it. */
export function MovedMesh({ surface, by, ...style }: SurfaceStyle & { surface?: Surface; by: Transform }) {
  const { loaded } = useSurface(surface?.kind === 'mesh' ? surface : undefined);
  const matrix = useMemo(() => new Matrix4().fromArray(rowsOf(by).flat()).transpose(), [by]);
  if (loaded?.kind !== 'mesh') return null;
  return (
    <group matrix={matrix} matrixAutoUpdate={false}>
      <SurfaceMesh source={loaded} {...style} />
    </group>
  );
}

/** The landmark of these shapes that is nearest to the pointer, if one is within `reach` pixels. */
export function nearestLandmark(shapes: readonly Configuration[], { x, y }: Pointer, reach: number) {
  const projector = currentProjector();
  const pixel = { x: 0, y: 0, depth: 0 };
  let nearest: { at: number; landmark: number; gap: number } | undefined;
  for (const [at, shape] of shapes.entries())
    for (let landmark = 0; landmark < landmarkCount(shape); landmark++) {
      projector.project(pointOf(shape, landmark), pixel);
      const gap = Math.hypot(pixel.x - x, pixel.y - y);
      if (gap < (nearest?.gap ?? reach)) nearest = { at, landmark, gap };
    }
  return nearest;
}

/** By a role of `COLOURS`: what it stands for in this view, if anything. */
type KeyLabels = Partial<Record<keyof typeof COLOURS, string | false>>;

/** Says what the colours of a view stand for, in the order given. */
export function ViewKey({ children, ...labels }: KeyLabels & { children?: ReactNode }) {
  const roles = (Object.keys(labels) as (keyof KeyLabels)[]).filter((role) => labels[role]);
  return (
    <Floating at="top-left">
      <div className="view-key">
        {roles.map((role) => (
          <span key={role}>
            <i className={role === 'estimate' ? 'swatch diamond' : 'swatch'} style={{ color: COLOURS[role] }} />
            {labels[role]}
          </span>
        ))}
      </div>
      {children}
    </Floating>
  );
}
