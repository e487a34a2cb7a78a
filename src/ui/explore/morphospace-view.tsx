import { useMemo } from 'react';
import type { Configuration } from '../../core/model/configuration.ts';
import { shapeAt } from '../../core/stats/ordination.ts';
import { ShapeScene } from '../../scene/explore/shape-scene.tsx';
import { useProbe, type Probe } from '../../store/exploration-view.ts';
import { useExploration, useExplored, type Explored } from '../../store/exploration.ts';
import { rounded } from '../plots/data-table.ts';
import { ShapeCaption } from './shape-caption.tsx';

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
    const explored = useExplored(useExploration('ordination')).value;
    return explored && <Probed explored={explored} View={View} />;
  };
}

export const MorphospaceScene = viewOf(ShapeScene);
export const MorphospaceOverlay = viewOf(ShapeCaption);
