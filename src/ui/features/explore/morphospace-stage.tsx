import { Move, Rotate3d } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { loadingsTable, spacePlotOf, type Explored } from '../../../core/features/explore/explored.ts';
import { plottedAxes, spaceFigure } from '../../../core/features/explore/space-figures.ts';
import { clustersTable, neighboursTable } from '../../../core/features/statistics/analyses/neighbours.ts';
import { scoreTables, varianceTable } from '../../../core/features/statistics/analyses/ordination.ts';
import type { DataTable } from '../../../core/model/data-table.ts';
import { turnedBy } from '../../../core/plots/box.ts';
import { screenAxes } from '../../../core/plots/box-view.ts';
import { reachFigure, screeFigure } from '../../../core/plots/diagnostics.ts';
import { useProject } from '../../../store/document/project.ts';
import { exploring, useExploration, useExtras } from '../../../store/features/explore/explored.ts';
import {
  moveProbe,
  probedShape,
  probeSpecimen,
  useExplorationView,
  useProbe,
} from '../../../store/features/explore/view.ts';
import { useSelection } from '../../../store/view/selection.ts';
import { Button, Segmented } from '../../controls/index.ts';
import { FigureView, type PlotPointer } from '../../plots/figure-view.tsx';
import { TableView } from '../../plots/findings-view.tsx';
import type { Pixel, PlotFrame } from '../../plots/plot-frame.ts';
import { Gate } from './gate.tsx';

/** Large tables are made only when they are looked at. */
function Tables({ make }: { readonly make: () => readonly DataTable[] }) {
  return make().map((table) => <TableView key={table.title} table={table} />);
}

/** Lesser plots and tables under the main one: one at a time, or none. */
function SpaceDetails({ explored }: { readonly explored: Explored }) {
  const { axes, dims } = useExploration('morphospace');
  const landmarks = useProject((state) => state.project.study.template.landmarks);
  const { projected, neighbours, clusters } = useExtras();
  const details = useMemo(() => {
    const { space } = explored;
    const scree = space.labels.length > 1 && screeFigure({ ...space, axes: plottedAxes(space, { axes, dims }) });
    return Object.entries({
      Scree: scree && <FigureView fill figure={scree} />,
      Variance: <Tables make={() => [varianceTable(space)]} />,
      Scores: <Tables make={() => scoreTables(space, projected).toReversed()} />,
      Loadings: <Tables make={() => [loadingsTable(explored, landmarks)]} />,
      Nearest: neighbours && <Tables make={() => [neighboursTable(neighbours)]} />,
      Clusters: clusters && <Tables make={() => [clustersTable(clusters)]} />,
      Radius: clusters && <FigureView fill figure={reachFigure(clusters)} />,
    }).filter(([, detail]) => detail);
  }, [explored, axes, dims, landmarks, projected, neighbours, clusters]);
  const [chosen, choose] = useState<string | null>();
  const [shown, view] = chosen === null ? [] : (details.find(([label]) => label === chosen) ?? details[0]);
  const toggle = (label: string) => choose(label === shown ? null : label);
  return (
    <div className="explore-details">
      <div role="toolbar" aria-label="More plots and tables">
        {details.map(([label]) => (
          <Button key={label} variant="quiet" pressed={label === shown} onClick={() => toggle(label)}>
            {label}
          </Button>
        ))}
      </div>
      {shown && (
        <div key={shown} className="explore-detail">
          {view}
        </div>
      )}
    </div>
  );
}

const KEY_STEP = 10;
const DRAGS = [
  { value: 'shape', label: 'Drag moves the shape', icon: Move },
  { value: 'turn', label: 'Drag turns the plot (or hold Shift)', icon: Rotate3d },
] as const;

/** Not those of the last render: several moves may come between two. */
function scoresNow({ space }: Explored) {
  const { probe } = useExplorationView.getState();
  return probe?.space === space ? probe.scores : [];
}

function Scatter({ explored }: { readonly explored: Explored }) {
  const { space } = explored;
  const [morphospace, neighbours] = [useExploration('morphospace'), useExploration('neighbours')];
  const extras = useExtras();
  const turn = useExplorationView((view) => view.scatterTurn);
  const drag = useExplorationView((view) => view.drag);
  const probe = useProbe(space);
  const figure = useMemo(
    () => spaceFigure({ ...spacePlotOf(explored, { morphospace, neighbours }, extras), turn }),
    [explored, morphospace, neighbours, extras, turn],
  );
  const { axes } = figure;
  const { heldOut } = morphospace;
  useEffect(
    () =>
      useSelection.subscribe(({ specimen, marked }, before) => {
        const picked =
          specimen !== before.specimen || (marked !== before.marked && marked.length === 1 && marked[0] === specimen);
        if (picked && specimen !== undefined) probeSpecimen(explored, specimen, extras, heldOut);
      }),
    [explored, extras, heldOut],
  );

  function move(scoreOf: (axis: number, at: number) => number) {
    const moves = axes.map((axis, at) => [axis, scoreOf(axis, at)] as const);
    moveProbe(space, moves, true);
  }
  function moveTo(pixel: Pixel, frame: PlotFrame) {
    const { x, y } = frame.spotAt(pixel);
    if (axes.length < 3) return move((_, at) => (at === 0 ? x : y));
    // A point on the screen stands for a line through the box; the probe keeps its depth along it.
    const scores = scoresNow(explored);
    const [fromX, fromY] = figure.place(scores);
    const [right, up] = screenAxes(turn);
    move((axis, at) => (scores[axis] ?? 0) + (x - fromX) * right[at] + (y - fromY) * up[at]);
  }
  const turns = (alternate: boolean) => axes.length === 3 && alternate !== (drag === 'turn');
  const turnBy = (moved: Pixel) =>
    useExplorationView.setState(({ scatterTurn }) => ({ scatterTurn: turnedBy(scatterTurn, moved) }));
  const probePixel = (frame: PlotFrame, scores: readonly number[]) => {
    const [x, y] = figure.place(scores);
    return frame.pixelOf({ x, y });
  };
  function arrow([dx, dy]: Pixel, frame: PlotFrame, alternate: boolean) {
    if (turns(alternate)) return turnBy([KEY_STEP * dx, KEY_STEP * dy]);
    const [left, top] = probePixel(frame, scoresNow(explored));
    moveTo([left + KEY_STEP * dx, top + KEY_STEP * dy], frame);
  }
  function click({ pixel, frame }: PlotPointer, name?: string) {
    if (name === undefined) moveTo(pixel, frame);
    else probeSpecimen(explored, name, extras, heldOut);
  }
  return (
    <FigureView
      fill
      figure={figure}
      tools={
        axes.length === 3 && (
          <Segmented
            bare
            label="Drag"
            value={drag}
            options={DRAGS}
            onChange={(chosen) => useExplorationView.setState({ drag: chosen })}
          />
        )
      }
      overlay={(frame) => (
        <g className="explore-probe" transform={`translate(${probePixel(frame, probe?.scores ?? []).join()})`}>
          <circle r={10} />
          <path d="M-15,0h9M6,0h9M0,-15v9M0,6v9" />
        </g>
      )}
      onDrag={({ pixel, frame, alternate }, moved) => (turns(alternate) ? turnBy(moved) : moveTo(pixel, frame))}
      onClick={click}
      onArrow={arrow}
    />
  );
}

export function MorphospaceStage() {
  const settings = useExploration('ordination');
  const { value: explored, reason } = exploring.use(settings);
  if (!explored) return <Gate reason={reason} retry={() => exploring.start(settings)} />;
  return (
    <>
      <Scatter explored={explored} />
      <SpaceDetails explored={explored} />
    </>
  );
}

export function useProbedShape() {
  const explored = exploring.use(useExploration('ordination')).value;
  const probe = useProbe(explored?.space);
  return useMemo(() => explored && { explored, shape: probedShape(explored, probe) }, [explored, probe]);
}
