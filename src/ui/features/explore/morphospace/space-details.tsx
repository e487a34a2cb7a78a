import { useMemo, useState, type ReactNode } from 'react';
import { loadingsTable, type Explored } from '../../../../core/features/explore/explored.ts';
import { plottedAxes } from '../../../../core/features/explore/space-figures.ts';
import { clustersTable, neighboursTable } from '../../../../core/features/statistics/analyses/neighbours.ts';
import { scoreTables, varianceTable } from '../../../../core/features/statistics/analyses/ordination.ts';
import type { DataTable } from '../../../../core/model/data-table.ts';
import { reachFigure, screeFigure } from '../../../../core/plots/diagnostics.ts';
import type { Figure } from '../../../../core/plots/figure.ts';
import { useProject } from '../../../../store/document/project.ts';
import { useExploration, useExtras } from '../../../../store/features/explore/explored.ts';
import { Button } from '../../../controls/index.ts';
import { FigureView } from '../../../plots/figure-view.tsx';
import { TableView } from '../../../plots/findings-view.tsx';

interface Detail {
  readonly label: string;
  readonly view: ReactNode;
}

/** Lesser plots and tables under the main one: one at a time, or none. */
function Details({ details }: { readonly details: readonly Detail[] }) {
  const [chosen, choose] = useState<string | null>();
  const shown = chosen === null ? undefined : (details.find(({ label }) => label === chosen) ?? details[0]);
  return (
    <div className="explore-details">
      <div role="toolbar" aria-label="More plots and tables">
        {details.map(({ label }) => (
          <Button
            key={label}
            variant="quiet"
            pressed={label === shown?.label}
            onClick={() => choose(label === shown?.label ? null : label)}
          >
            {label}
          </Button>
        ))}
      </div>
      {shown && (
        <div key={shown.label} className="explore-detail">
          {shown.view}
        </div>
      )}
    </div>
  );
}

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
