import { Hourglass } from 'lucide-react';
import { useMemo } from 'react';
import { PLAIN_PCA } from '../../../../core/features/explore/params.ts';
import { responseFigure } from '../../../../core/features/explore/sweep/response-figure.ts';
import { reachOf, windowShape, type Cursor, type Sweep } from '../../../../core/features/explore/sweep/sweep-data.ts';
import { panelGrid, sweepFigure } from '../../../../core/features/explore/sweep/sweep-figure.ts';
import { clamped } from '../../../../core/geometry/extent.ts';
import type { Configuration } from '../../../../core/model/configuration.ts';
import { turnedBy } from '../../../../core/plots/box.ts';
import type { TimeWindow } from '../../../../core/stats/sweep/window-means.ts';
import { exploring } from '../../../../store/features/explore/explored.ts';
import { useExplorationView } from '../../../../store/features/explore/view.ts';
import { Empty } from '../../../controls/index.ts';
import { FigureView, type PlotPointer } from '../../../plots/figure-view.tsx';
import type { Pixel, PlotFrame } from '../../../plots/plot-frame.ts';
import { Gate } from '../gate.tsx';
import { currentWindow, moveWindow, stepWindow, useSweep, useWindow } from './sweep-clock.ts';

const KEY_STEP = 10;

const setCursor = (cursor: Cursor) => useExplorationView.setState({ cursor });
const turnBy = (moved: Pixel) => useExplorationView.setState(({ boxTurn }) => ({ boxTurn: turnedBy(boxTurn, moved) }));

function CursorRing({ sweep, frame }: { readonly sweep: Sweep; readonly frame: PlotFrame }) {
  const cursor = useExplorationView((view) => view.cursor);
  if (!cursor) return null;
  const cell = panelGrid(sweep).cellOf(cursor.panel);
  const [across, up] = reachOf(sweep);
  const [cx, cy] = frame.pixelOf({ x: cursor.x, y: cursor.y, ...cell });
  const [right, top] = frame.pixelOf({ x: cursor.x + across, y: cursor.y + up, ...cell });
  if (!Number.isFinite(cx + cy)) return null;
  return (
    <ellipse
      className="explore-cursor"
      data-pinned={cursor.pinned || undefined}
      {...{ cx, cy }}
      rx={right - cx}
      ry={cy - top}
    />
  );
}

function SweepPlot({ sweep }: { readonly sweep: Sweep }) {
  const window = useWindow(sweep);
  const turn = useExplorationView((view) => (sweep.settings.view === 'box' ? view.boxTurn : undefined));
  const figure = useMemo(() => sweepFigure(sweep, window, turn), [sweep, window, turn]);
  const { columns, cellOf } = panelGrid(sweep);

  /** In the box a pixel is no one place, so the cursor goes to the specimen under it. */
  function cursorAt(
    { pixel, frame }: Omit<PlotPointer, 'alternate'>,
    name?: string,
  ): Omit<Cursor, 'pinned'> | undefined {
    const { x, y, fx = 0, fy = 0 } = frame.spotAt(pixel);
    const panel = Number(fy) * columns + Number(fx);
    if (!turn) return { x, y, panel };
    const at = sweep.sample.names.indexOf(name ?? '');
    return at < 0 ? undefined : { x: sweep.x.values[at], y: sweep.y.values[at], panel };
  }
  function follow(pointer: Omit<PlotPointer, 'alternate'>, name: string | undefined, pin?: 'on' | 'toggle') {
    const wasPinned = useExplorationView.getState().cursor?.pinned ?? false;
    const spot = cursorAt(pointer, name);
    if (spot && (pin || !wasPinned)) setCursor({ ...spot, pinned: pin === 'on' || (pin === 'toggle' && !wasPinned) });
  }
  function arrow([dx, dy]: Pixel, frame: PlotFrame) {
    if (turn) return turnBy([KEY_STEP * dx, KEY_STEP * dy]);
    const [first] = sweep.shown;
    const { x, y, panel } = useExplorationView.getState().cursor ?? {
      x: sweep.x.values[first],
      y: sweep.y.values[first],
      panel: 0,
    };
    const [left, top] = frame.pixelOf({ x, y, ...cellOf(panel) });
    follow({ frame, pixel: [left + KEY_STEP * dx, top + KEY_STEP * dy] }, undefined, 'on');
  }
  return (
    <FigureView
      fill
      figure={figure}
      overlay={(frame) => !turn && <CursorRing sweep={sweep} frame={frame} />}
      onHover={follow}
      onClick={(pointer, name) => follow(pointer, name, 'toggle')}
      onDrag={(pointer, moved) => (turn ? turnBy(moved) : follow(pointer, undefined, 'on'))}
      onArrow={arrow}
    />
  );
}

function ResponsePlot({ sweep }: { readonly sweep: Sweep }) {
  const window = useWindow(sweep);
  const cursor = useExplorationView((view) => view.cursor);
  const figure = useMemo(() => responseFigure(sweep, window, cursor), [sweep, window, cursor]);
  const move = ({ pixel, frame }: PlotPointer) => moveWindow(sweep, clamped(frame.spotAt(pixel).x, sweep.timeExtent));
  return (
    <div className="explore-details explore-detail">
      <FigureView
        fill
        figure={figure}
        onDrag={move}
        onClick={(pointer, name) => name === undefined && move(pointer)}
        onArrow={([dx]) => stepWindow(sweep, dx)}
      />
    </div>
  );
}

export function SweepStage() {
  const { swept, error } = useSweep();
  if (!swept) return <Gate reason={error} retry={() => exploring.start(PLAIN_PCA)} />;
  const { sweep } = swept;
  if (sweep.shown.length === 0)
    return (
      <Empty icon={Hourglass} title="Nothing to sweep">
        <p>No specimen has a value for the time and for both axes.</p>
      </Empty>
    );
  return (
    <>
      <SweepPlot sweep={sweep} />
      <ResponsePlot sweep={sweep} />
    </>
  );
}

const latestShapes = new WeakMap<Sweep, { readonly position: number; readonly shape?: Configuration }>();

/** The view and its caption ask for the same mean, which takes a pass over every coordinate of the study. */
function sharedShape(sweep: Sweep, window: TimeWindow): Configuration | undefined {
  const { position } = window;
  if (latestShapes.get(sweep)?.position !== position)
    latestShapes.set(sweep, { position, shape: windowShape(sweep, window) });
  return latestShapes.get(sweep)?.shape;
}

export function useWindowMean() {
  const { swept } = useSweep();
  const clock = useExplorationView((view) => view.clock);
  const shape = useMemo(() => swept && sharedShape(swept.sweep, currentWindow(swept.sweep, clock)), [swept, clock]);
  return swept && shape && { explored: swept.explored, shape };
}
