import { useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Explored } from '../../../core/features/explore/explored.ts';
import { useStudy } from '../../../store/document/project.ts';
import { useExploration } from '../../../store/features/explore/explored.ts';
import { chosenSurface, surfaceCandidates } from '../../../store/features/explore/warps.ts';
import { usePreferences } from '../../../store/view/preferences.ts';
import { useSurface, type SurfaceState } from '../../../store/view/surfaces.ts';
import type { ShapeLook, ShapeParts } from './shape-object.ts';

/** What the view bends, as the user chose it. Its `surface` is absent until that has loaded. */
export function useShapeParts({
  set,
  space: { mean },
}: Explored): { parts: ShapeParts } & Omit<SurfaceState, 'loaded'> {
  const study = useStudy();
  const settings = useExploration('shapeView');
  const { template, space } = study;
  const specimen = useMemo(
    () => chosenSurface(surfaceCandidates(set, study), { surface: settings.surface }),
    [set, study, settings.surface],
  );
  const { loaded, error, loading } = useSurface(specimen?.surface);
  const grid = settings.grid ?? (mean.dims === 2 && !specimen);
  const parts = useMemo(
    () => ({ mean, template, kept: set.kept, space, grid, surface: specimen && loaded && { specimen, loaded } }),
    [mean, template, set, space, grid, specimen, loaded],
  );
  return { parts, error, loading };
}

export function useShapeLook(): ShapeLook {
  const { landmarks, arrows, magnify } = useExploration('shapeView');
  return usePreferences(
    useShallow(({ surface, landmarkSize }) => ({ landmarks, arrows, magnify, mode: surface, landmarkSize })),
  );
}
