import { create } from 'zustand';
import { FIRST_TURNS, type Explored, type Extras } from '../../../core/features/explore/explored.ts';
import { plottedScores, visitorLabel } from '../../../core/features/explore/space-figures.ts';
import type { Cursor } from '../../../core/features/explore/sweep/sweep-data.ts';
import type { Configuration } from '../../../core/model/configuration.ts';
import { rounded } from '../../../core/model/data-table.ts';
import type { Turn } from '../../../core/plots/box-view.ts';
import { projectShapes, shapeAt, type Ordination } from '../../../core/stats/ordination/ordination.ts';
import { onProjectReplaced } from '../../document/project.ts';

/** The point of the morphospace whose shape is on show. */
export interface Probe {
  /** The space that the scores belong to. In any other, the probe is at the mean. */
  readonly space: Ordination;
  /** Axes past the end are at 0. */
  readonly scores: readonly number[];
  /** A specimen or a group mean that was picked, which the axes may not hold all of. */
  readonly shape?: Configuration;
}

interface ExplorationView {
  readonly probe?: Probe;
  readonly scatterTurn: Turn;
  /** What a plain drag does in the 3D scatter. */
  readonly drag: 'shape' | 'turn';
  readonly boxTurn: Turn;
  /** The window's position, on the attribute that it was set for. */
  readonly clock?: { readonly time: string; readonly position: number };
  readonly playing: boolean;
  readonly cursor?: Cursor;
  /** Whether the view shows landmarks alone, by choice or because nothing could be bent to them. */
  readonly isBare: boolean;
}

const start: ExplorationView = {
  probe: undefined,
  ...FIRST_TURNS,
  drag: 'shape',
  clock: undefined,
  playing: false,
  cursor: undefined,
  isBare: false,
};

/** What changes at the pointer's rate. Like the camera, it is not history. */
export const useExplorationView = create<ExplorationView>(() => start);

onProjectReplaced(() => useExplorationView.setState(start));

export const setProbe = (probe?: Probe): void => useExplorationView.setState({ probe });

export function useProbe(space?: Ordination): Probe | undefined {
  return useExplorationView(({ probe }) => (probe?.space === space ? probe : undefined));
}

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

/** Shows a shape of the aligned set's space, and marks its place. */
export function probeShape({ space }: Explored, shape: Configuration, scores = projectShapes(space, [shape])[0]): void {
  setProbe({ space, scores: Array.from(scores), shape });
}

/** Shows the specimen or the visitor that the scatter calls `name`, if it has one. */
export function probeSpecimen(explored: Explored, name: string, { projected }: Extras, heldOut: boolean): void {
  const own = explored.sample.names.indexOf(name);
  if (own >= 0)
    return probeShape(explored, explored.sample.shapes[own], plottedScores(explored.space, { heldOut })[own]);
  const visitor = projected?.aligned.find((_, at) => visitorLabel(projected, at) === name);
  if (visitor) probeShape(explored, { ...visitor, name });
}

/** Sets some scores. The others stay, unless they came from a picked shape and `fromMean` is set. */
export function moveProbe(
  space: Ordination,
  moves: readonly (readonly [axis: number, score: number])[],
  fromMean = false,
): void {
  const { probe } = useExplorationView.getState();
  const kept = probe?.space === space && !(fromMean && probe.shape) ? probe.scores : [];
  const scores = space.labels.map((_, axis) => kept[axis] ?? 0);
  for (const [axis, score] of moves) scores[axis] = score;
  setProbe({ space, scores });
}
