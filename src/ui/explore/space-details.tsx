import { useMemo } from 'react';
import { useExploration, type Explored } from '../../store/exploration.ts';
import { useProject } from '../../store/project.ts';
import type { DataTable } from '../plots/data-table.ts';
import { FigureView } from '../plots/figure-view.tsx';
import type { Figure } from '../plots/figure.ts';
import { TableView } from '../plots/table-view.tsx';
import { Details, type Detail } from './details.tsx';
import { plottedAxes, screeFigure } from './space-figures.ts';
import { useExtras } from './space-plot.ts';
import {
  clustersTable,
  loadingsTable,
  neighboursTable,
  reachFigure,
  scoreTables,
  varianceTable,
} from './space-tables.ts';

/** Large tables are made only when they are looked at. */
function Tables({ make }: { readonly make: () => readonly DataTable[] }) {
  return make().map((table) => <TableView key={table.title} table={table} />);
}

const tables = (label: string, make: () => readonly DataTable[]): Detail => ({ label, view: <Tables make={make} /> });
const figure = (label: string, shown: Figure): Detail => ({ label, view: <FigureView fill figure={shown} /> });

export function SpaceDetails({ explored }: { readonly explored: Explored }) {
  const { axes, dims } = useExploration('morphospace');
  const landmarks = useProject((state) => state.project.study.template.landmarks);
  const { projected, neighbours, clusters } = useExtras(explored);
  const details = useMemo(() => {
    const { space } = explored;
    return [
      ...(space.labels.length > 1 ? [figure('Scree', screeFigure(space, plottedAxes(space, { axes, dims })))] : []),
      tables('Variance', () => [varianceTable(space)]),
      tables('Scores', () => scoreTables(space, projected).toReversed()),
      tables('Loadings', () => [loadingsTable(explored, landmarks)]),
      ...(neighbours ? [tables('Nearest', () => [neighboursTable(space.names, neighbours)])] : []),
      ...(clusters
        ? [tables('Clusters', () => [clustersTable(space.names, clusters)]), figure('Radius', reachFigure(clusters))]
        : []),
    ];
  }, [explored, axes, dims, landmarks, projected, neighbours, clusters]);
  return <Details details={details} />;
}
