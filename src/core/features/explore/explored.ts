import { indicesUpTo } from '../../model/configuration.ts';
import type { DataTable } from '../../model/data-table.ts';
import { sentence } from '../../model/wording.ts';
import { valuesOf } from '../../params/param.ts';
import type { Coloured } from '../../plots/colouring.ts';
import type { Outline } from '../../plots/outlines.ts';
import type { Clusters } from '../../stats/ordination/neighbours.ts';
import type { Ordination } from '../../stats/ordination/ordination.ts';
import {
  colourAttribute,
  describeGaps,
  describeLoners,
  factorOf,
  type Attribute,
} from '../../stats/samples/attributes.ts';
import type { Sample } from '../../stats/samples/sample.ts';
import type { AlignedSet } from '../align/aligned-set.ts';
import { cluster, neighbours, type NamedClusters, type NamedNeighbours } from '../statistics/analyses/neighbours.ts';
import { ordinate, pca, type Ordinated } from '../statistics/analyses/ordination.ts';
import { requestOf, type AnalysisRequest } from '../statistics/analysis.ts';
import type { Projection } from '../statistics/visitors.ts';
import { ordinationParams, type OrdinationSettings } from './params.ts';
import type { Exploration } from './settings.ts';
import type { SpacePlot } from './space-figures.ts';

/** A morphospace, with what it was made from. */
export interface Explored {
  readonly set: AlignedSet;
  /** After any averaging and size correction. */
  readonly sample: Sample;
  readonly space: Ordination;
  readonly settings: OrdinationSettings;
}

/** What is worked out on top of a morphospace, where the user asks for it. */
export interface Extras {
  readonly projected?: Projection;
  readonly neighbours?: NamedNeighbours;
  readonly clusters?: NamedClusters;
}

export function ordinationRequest(settings: OrdinationSettings): AnalysisRequest<Ordinated> {
  const { method, components, ...options } = valuesOf(ordinationParams, settings);
  return method === 'pca' ? requestOf(pca, options) : requestOf(ordinate, { ...options, method, components });
}

/** Undefined while the user does not ask for it; so is `clusterRequest`. */
export function nearestRequest({ ordination: { average, sizeCorrected }, neighbours: own }: Exploration) {
  return own.nearest ? requestOf(neighbours, { ...own, average, sizeCorrected }) : undefined;
}

export function clusterRequest({ ordination: { average, sizeCorrected }, neighbours: own }: Exploration) {
  return own.clusters ? requestOf(cluster, { ...own, average, sizeCorrected }) : undefined;
}

/** Noise is in no group. */
function clusterFactor({ count, clusters }: Clusters): Coloured {
  const levels = indicesUpTo(count).map((at) => `${at + 1}`);
  return { kind: 'factor', name: 'cluster', absent: 'noise', levels, codes: clusters.map((number) => number - 1) };
}

export function spaceColour(
  { sample, settings: { group } }: Explored,
  colour: string | undefined,
  clusters?: Clusters,
): Attribute | undefined {
  if (clusters) return clusterFactor(clusters);
  // Axes that were fitted to numeric codes took them as groups.
  return group && (colour ?? group) === group ? factorOf(sample, group) : colourAttribute(sample, colour);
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

/** What a reader should know about the colours and outlines. */
export function colourWarnings(sample: Sample, colour: Attribute | undefined, outline: Outline): string[] {
  const gaps = colour && describeGaps(sample, colour);
  const loners = colour?.kind === 'factor' && outline !== 'none' ? describeLoners(sample, colour) : undefined;
  return [
    ...(gaps ? [`${sentence(gaps)} Such specimens are grey.`] : []),
    ...(loners ? [`${sentence(loners)} One specimen has no outline.`] : []),
  ];
}

export function loadingsTable({ set, space }: Explored, landmarks: readonly { readonly name: string }[]): DataTable {
  const { mean, labels, axes } = space;
  return {
    title: 'Loadings',
    columns: ['landmark', 'coordinate', 'mean', ...labels],
    rows: Array.from(mean.coordinates, (value, at) => [
      landmarks[set.kept[Math.floor(at / mean.dims)]].name,
      'xyz'[at % mean.dims],
      value,
      ...axes.map((axis) => axis[at]),
    ]),
    note: 'A score is the sum of these weights times the aligned coordinates less the mean.',
  };
}

/** How plots in three dimensions are first turned. */
export const FIRST_TURNS = { scatterTurn: { yaw: -0.5, pitch: 0.35 }, boxTurn: { yaw: 0.85, pitch: 0.3 } };
