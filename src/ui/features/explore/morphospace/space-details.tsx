import { useMemo } from 'react';
import { loadingsTable, type Explored } from '../../../../core/features/explore/explored.ts';
import { plottedAxes } from '../../../../core/features/explore/space-figures.ts';
import { clustersTable, neighboursTable } from '../../../../core/features/statistics/analyses/neighbours.ts';
import { scoreTables, varianceTable } from '../../../../core/features/statistics/analyses/ordination.ts';
import type { DataTable } from '../../../../core/model/data-table.ts';
import { reachFigure, screeFigure } from '../../../../core/plots/diagnostics.ts';
import type { Figure } from '../../../../core/plots/figure.ts';
import { useProject } from '../../../../store/document/project.ts';
import { useExploration, useExtras } from '../../../../store/features/explore/explored.ts';
import { FigureView } from '../../../plots/figure-view.tsx';
import { TableView } from '../../../plots/findings-view.tsx';
import { Details, type Detail } from '../details.tsx';

/** Large tables are made only when they are looked at. */
function Tables({ make }: { readonly make: () => readonly DataTable[] }) {
  return make().map((table) => <TableView key={table.title} table={table} />);
}

const tables = (label: string, make: () => readonly DataTable[]): Detail => ({ label, view: <Tables make={make} /> });
const figure = (label: string, shown: Figure): Detail => ({ label, view: <FigureView fill figure={shown} /> });

export function SpaceDetails({ explored }: { readonly explored: Explored }) {
  const { axes, dims } = useExploration('morphospace');
  const landmarks = useProject((state) => state.project.study.template.landmarks);
  const { projected, neighbours, clusters } = useExtras();
  const details = useMemo(() => {
    const { space } = explored;
    return [
      ...(space.labels.length > 1
        ? [figure('Scree', screeFigure({ ...space, axes: plottedAxes(space, { axes, dims }) }))]
        : []),
      tables('Variance', () => [varianceTable(space)]),
      tables('Scores', () => scoreTables(space, projected).toReversed()),
      tables('Loadings', () => [loadingsTable(explored, landmarks)]),
      ...(neighbours ? [tables('Nearest', () => [neighboursTable(neighbours)])] : []),
      ...(clusters
        ? [tables('Clusters', () => [clustersTable(clusters)]), figure('Radius', reachFigure(clusters))]
        : []),
    ];
  }, [explored, axes, dims, landmarks, projected, neighbours, clusters]);
  return <Details details={details} />;
}
