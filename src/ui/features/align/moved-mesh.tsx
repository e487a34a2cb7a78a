import { useMemo } from 'react';
import { rowsOf, type Transform } from '../../../core/geometry/transform.ts';
import type { Surface } from '../../../core/model/study.ts';
import { Moved, SurfaceMesh } from '../../../scene/objects/components.tsx';
import type { SurfaceStyle } from '../../../scene/objects/surface-object.ts';
import { useSurface } from '../../../store/view/surfaces.ts';

/** A specimen's mesh, if it has one, where a transform puts it. */
export function MovedMesh({ surface, by, ...style }: SurfaceStyle & { surface?: Surface; by: Transform }) {
  const { loaded } = useSurface(surface?.kind === 'mesh' ? surface : undefined);
  const rows = useMemo(() => rowsOf(by), [by]);
  if (loaded?.kind !== 'mesh') return null;
  return (
    <Moved by={rows}>
      <SurfaceMesh source={loaded} {...style} />
    </Moved>
  );
}
