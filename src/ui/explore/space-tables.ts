import { line, ruleY } from '@observablehq/plot';
import type { Clusters } from '../../core/stats/clusters.ts';
import type { Neighbours } from '../../core/stats/neighbours.ts';
import type { Ordination } from '../../core/stats/ordination.ts';
import type { Projection } from '../../core/morphospace/visitors.ts';
import type { Explored } from '../../store/exploration.ts';
import type { DataTable } from '../plots/data-table.ts';
import type { Figure } from '../plots/figure.ts';
import { ACCENT, CONTRAST } from '../plots/palette.ts';

export function varianceTable({ labels, variance, proportion }: Ordination): DataTable {
  let total = 0;
  return {
    title: 'Variance',
    columns: ['axis', 'variance', 'proportion', 'cumulative'],
    rows: labels.map((label, axis) => [label, variance[axis], proportion[axis], (total += proportion[axis])]),
  };
}

const scoreRows = (
  title: string,
  { labels }: Ordination,
  names: readonly string[],
  scores: readonly Float64Array[],
): DataTable => ({
  title,
  columns: ['specimen', ...labels],
  rows: names.map((name, at) => [name, ...scores[at]]),
});

/** The scores, and those that cross-validation and projection gave. */
export function scoreTables(space: Ordination, projected?: Projection): DataTable[] {
  const { names, scores, heldOutScores } = space;
  return [
    scoreRows('Scores', space, names, scores),
    ...(heldOutScores ? [scoreRows('Cross-validated scores', space, names, heldOutScores)] : []),
    ...(projected
      ? [
          scoreRows(
            'Projected scores',
            space,
            projected.aligned.map(({ name = '' }) => name),
            projected.scores,
          ),
        ]
      : []),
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

export function neighboursTable(names: readonly string[], { neighbours }: Neighbours): DataTable {
  return {
    title: 'Nearest shapes',
    columns: ['specimen', 'rank', 'neighbour', 'distance'],
    rows: neighbours.flatMap((own, at) =>
      own.map(({ specimen, distance }, rank) => [names[at], rank + 1, names[specimen], distance]),
    ),
  };
}

export function clustersTable(names: readonly string[], { clusters }: Clusters): DataTable {
  return {
    title: 'Clusters',
    columns: ['specimen', 'cluster'],
    rows: names.map((name, at) => [name, clusters[at] || 'noise']),
  };
}

/** The curve from which a radius is chosen: it should cut where the curve bends upward. */
export function reachFigure({ reach, radius, minimum }: Clusters): Figure {
  return {
    title: 'Cluster radius',
    height: 200,
    key: [
      { label: `radius that holds ${minimum} specimens`, colour: ACCENT, mark: 'line' },
      { label: 'radius used', colour: CONTRAST, mark: 'line' },
    ],
    options: () => ({
      marginTop: 8,
      x: { label: 'Specimens, in order', labelAnchor: 'center', labelArrow: 'none' },
      y: { label: 'Distance', labelAnchor: 'center', labelArrow: 'none', grid: true, nice: true },
      marks: [
        line(
          Array.from(reach, (distance, at) => [at + 1, distance]),
          { stroke: ACCENT },
        ),
        ruleY([radius], { stroke: CONTRAST }),
      ],
    }),
  };
}
