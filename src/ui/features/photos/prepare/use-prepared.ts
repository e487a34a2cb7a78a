import { useMemo } from 'react';
import type { PhotoPlan } from '../../../../core/features/photos/prepare/plan.ts';
import type { Photo } from '../../../../core/model/photo.ts';
import type { PhotoSet } from '../../../../store/features/photos/photo-set.ts';
import { usePreview, type Pass, type Preview } from '../../../../store/features/photos/previews.ts';

/** A photo's pixels after its plan, with that plan, so that the two are always shown together. */
export function usePrepared(
  photos: PhotoSet,
  plan: PhotoPlan | undefined,
  side: number,
): Preview<{ photo: Photo; plan: PhotoPlan }> {
  const request = useMemo(() => {
    if (!plan) return undefined;
    const passAt =
      (length: number): Pass<{ photo: Photo; plan: PhotoPlan }> =>
      async (worker, options) => ({
        photo: await worker.run('photos.preview', { photo: photos.fileOf(plan, true), side: length }, options),
        plan,
      });
    return { passes: (side > 700 ? [400, side] : [side]).map(passAt) };
  }, [photos, plan, side]);
  return usePreview(request);
}
