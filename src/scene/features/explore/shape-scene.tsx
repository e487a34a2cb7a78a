import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { Group } from 'three';
import { useShallow } from 'zustand/shallow';
import type { Explored } from '../../../core/features/explore/explored.ts';
import type { Configuration } from '../../../core/model/configuration.ts';
import type { Bounds } from '../../../core/model/mesh.ts';
import { useStudy } from '../../../store/document/project.ts';
import { messageOf, notify } from '../../../store/engine/notices.ts';
import { runTask } from '../../../store/engine/tasks.ts';
import { useExploration } from '../../../store/features/explore/explored.ts';
import { useExplorationView } from '../../../store/features/explore/view.ts';
import { chosenSurface, surfaceCandidates } from '../../../store/features/explore/warps.ts';
import { usePreferences } from '../../../store/view/preferences.ts';
import { useSurface, type SurfaceState } from '../../../store/view/surfaces.ts';
import { Framing } from '../../objects/components.tsx';
import { redraw } from '../../view/frames.ts';
import { ShapeObject, type ShapeLook, type ShapeParts } from './shape-object.ts';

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

type Show = (shape: Configuration, look: ShapeLook) => void;

/** Shows the latest shape asked for, passing over those that came while the worker was busy. */
function follow(parts: ShapeParts, holder: Group, onShown: (bounds: Bounds) => void): { show: Show; close(): void } {
  let object = new ShapeObject(parts);
  let wanted: Parameters<Show> | undefined;
  let [isBusy, isClosed] = [false, false];
  function remove() {
    holder.remove(object);
    object.dispose();
    redraw();
  }
  /** False if the surface cannot be bent, or the user gave up waiting for it. */
  async function bend(asked: Parameters<Show>, signal?: AbortSignal): Promise<boolean> {
    signal?.addEventListener('abort', remove);
    try {
      await object.show(...asked);
      return !signal?.aborted;
    } catch (error) {
      if (!isClosed && !signal?.aborted)
        notify({ tone: 'warning', text: `Only the landmarks are shown. ${messageOf(error)}` });
      return false;
    }
  }
  async function catchUp() {
    isBusy = true;
    while (wanted) {
      const asked = wanted;
      wanted = undefined;
      const isSlow = !object.parent && object.bends;
      const isBent = await (isSlow
        ? runTask('Warping to the mean shape', ({ signal }) => bend(asked, signal))
        : bend(asked));
      if (isClosed) return;
      if (!isBent) {
        remove();
        object = new ShapeObject({ ...parts, surface: undefined, grid: false });
        await object.show(...asked);
      }
      if (!object.parent) {
        holder.add(object);
        useExplorationView.setState({ isBare: !object.bends });
      }
      onShown(object.bounds);
      redraw();
    }
    isBusy = false;
  }
  return {
    show(...asked) {
      wanted = asked;
      if (!isBusy) void catchUp();
    },
    close() {
      isClosed = true;
      remove();
    },
  };
}

/** One shape of the morphospace in the shared view. */
export function ShapeScene({ explored, shape }: { readonly explored: Explored; readonly shape: Configuration }) {
  const { parts, loading } = useShapeParts(explored);
  const look = useShapeLook();
  const holder = useRef<Group>(null);
  const follower = useRef<{ show: Show }>(undefined);
  const [bounds, setBounds] = useState<Bounds>();
  useLayoutEffect(() => {
    if (!holder.current || loading) return;
    const following = follow(parts, holder.current, setBounds);
    follower.current = following;
    return following.close;
  }, [parts, loading]);
  useEffect(() => follower.current?.show(shape, look), [shape, look, parts, loading]);
  return (
    <>
      <group ref={holder} />
      {bounds && <Framing space="morphospace" bounds={bounds} />}
    </>
  );
}
