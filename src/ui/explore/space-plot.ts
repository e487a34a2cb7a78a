import { useMemo } from 'react';
import { indicesUpTo, type Configuration } from '../../core/model/configuration.ts';
import type { Exploration } from '../../core/model/sections/exploration.ts';
import type { Projection } from '../../core/morphospace/visitors.ts';
import { factorOf, type Attribute } from '../../core/stats/attributes.ts';
import type { Clusters } from '../../core/stats/clusters.ts';
import type { Neighbours } from '../../core/stats/neighbours.ts';
import { projectShapes } from '../../core/stats/ordination.ts';
import { clustering, clusteringInput, nearest, nearestInput } from '../../store/exploration-neighbours.ts';
import { setProbe } from '../../store/exploration-view.ts';
import { useProjection } from '../../store/exploration-visitors.ts';
import { useExploration, type Explored } from '../../store/exploration.ts';
import type { Coloured } from '../plots/colouring.ts';
import { colourAttribute } from './attribute-choices.ts';
import { plottedScores, visitorLabel, type SpacePlot } from './space-figures.ts';

/** What is worked out on top of a morphospace, where the user asks for it. */
export interface Extras {
  readonly projected?: Projection;
  readonly neighbours?: Neighbours;
  readonly clusters?: Clusters;
}

export function useExtras(explored: Explored): Extras & { readonly errors: Partial<Record<keyof Extras, string>> } {
  const settings = useExploration('neighbours');
  const projected = useProjection(explored);
  const neighbours = nearest.useOutcome(nearestInput(explored.sample, settings));
  const clusters = clustering.useOutcome(clusteringInput(explored.sample, settings));
  return useMemo(
    () => ({
      projected: projected.value,
      neighbours: neighbours.value,
      clusters: clusters.value,
      errors: { projected: projected.error, neighbours: neighbours.error, clusters: clusters.error },
    }),
    [projected, neighbours, clusters],
  );
}

/** Noise is in no group. */
function clusterFactor({ count, clusters }: Clusters): Coloured {
  const levels = indicesUpTo(count).map((at) => `${at + 1}`);
  return { kind: 'factor', name: 'cluster', absent: 'noise', levels, codes: clusters.map((cluster) => cluster - 1) };
}

export function spaceColour(
  { sample, settings }: Explored,
  colour: string | null,
  clusters?: Clusters,
): Attribute | undefined {
  if (clusters) return clusterFactor(clusters);
  // Axes that were fitted to numeric codes took them as groups.
  if (settings.method !== 'pca' && (colour ?? settings.group) === settings.group)
    return factorOf(sample, settings.group);
  return colourAttribute(sample, colour);
}

export function spacePlotOf(
  explored: Explored,
  { morphospace, neighbours }: Pick<Exploration, 'morphospace' | 'neighbours'>,
  extras: Extras,
): Omit<SpacePlot, 'turn'> {
  return {
    space: explored.space,
    settings: morphospace,
    colour: spaceColour(explored, morphospace.colour, extras.clusters),
    projected: extras.projected,
    edges: neighbours.graph ? extras.neighbours?.edges : undefined,
  };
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
