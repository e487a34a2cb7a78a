import { useMemo } from 'react';
import type { Explored } from '../../../../core/features/explore/explored.ts';
import type { Configuration } from '../../../../core/model/configuration.ts';
import { rounded } from '../../../../core/model/data-table.ts';
import { shapeAt } from '../../../../core/stats/ordination/ordination.ts';
import { ShapeScene } from '../../../../scene/features/explore/shape-scene.tsx';
import { exploring, useExploration } from '../../../../store/features/explore/explored.ts';
import { useProbe, type Probe } from '../../../../store/features/explore/view.ts';
import { ShapeCaption } from '../shape-caption.tsx';

const NAMED_SCORES = 3;

/** The shape at the probe, named after where it is. */
export function probedShape({ space }: Explored, probe?: Probe): Configuration {
  if (probe?.shape) return probe.shape;
  const scores = probe?.scores ?? [];
  const moved = scores.flatMap((score, axis) => (score === 0 ? [] : `${space.labels[axis]} ${rounded(score)}`));
  const name =
    moved.length === 0
      ? 'Mean shape'
      : moved.slice(0, NAMED_SCORES).join(', ') + (moved.length > NAMED_SCORES ? ', …' : '');
  return { ...shapeAt(space, scores), name };
}

function Probed({ explored, View }: { readonly explored: Explored; readonly View: typeof ShapeScene }) {
  const probe = useProbe(explored.space);
  const shape = useMemo(() => probedShape(explored, probe), [explored, probe]);
  return <View explored={explored} shape={shape} />;
}

function viewOf(View: typeof ShapeScene) {
  return function MorphospaceView() {
    const explored = exploring.use(useExploration('ordination')).value;
    return explored && <Probed explored={explored} View={View} />;
  };
}

export const MorphospaceScene = viewOf(ShapeScene);
export const MorphospaceOverlay = viewOf(ShapeCaption);
