import { Clapperboard, Hourglass, Pause, Play, StepBack, StepForward } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import type { Explored } from '../../../core/features/explore/explored.ts';
import { PLAIN_PCA } from '../../../core/features/explore/params.ts';
import type { SweepSettings } from '../../../core/features/explore/settings.ts';
import { responseFigure } from '../../../core/features/explore/sweep/response-figure.ts';
import {
  reachOf,
  sweepOf,
  windowOf,
  windowShape,
  type Cursor,
  type Sweep,
} from '../../../core/features/explore/sweep/sweep-data.ts';
import { panelGrid, sweepFigure } from '../../../core/features/explore/sweep/sweep-figure.ts';
import { pictureUrl } from '../../../core/formats/data-url.ts';
import { clamped, roundStep, spanOf } from '../../../core/geometry/extent.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { rememberLast } from '../../../core/model/remember.ts';
import { valueText } from '../../../core/model/value-text.ts';
import { turnedBy } from '../../../core/plots/box.ts';
import type { SweepView } from '../../../core/report/sweep.ts';
import { dayOf } from '../../../core/stats/samples/attributes.ts';
import { positionAlong, type TimeWindow } from '../../../core/stats/sweep/window-means.ts';
import type { ShapeLook, ShapeParts } from '../../../scene/features/explore/shape-object.ts';
import { shapePainter } from '../../../scene/features/explore/shape-painter.ts';
import { useShapeLook, useShapeParts } from '../../../scene/features/explore/shape-scene.tsx';
import type { FrameSource } from '../../../scene/features/record/movie.ts';
import { hasWebGl } from '../../../scene/view/viewport.tsx';
import { blobOf, bytesOf } from '../../../store/document/files.ts';
import { partEditor } from '../../../store/document/project.ts';
import { derive } from '../../../store/engine/derive.ts';
import { exploring, useExploration } from '../../../store/features/explore/explored.ts';
import { useExplorationView } from '../../../store/features/explore/view.ts';
import { Button, Empty, IconButton, NumberField, Slider, TextField } from '../../controls/index.ts';
import { figureImage } from '../../plots/figure-files.ts';
import { FigureView, type PlotPointer } from '../../plots/figure-view.tsx';
import type { Pixel, PlotFrame } from '../../plots/plot-frame.ts';
import { offerMovie } from '../record/movie-dialog.tsx';
import { Gate } from './gate.tsx';

interface Props {
  readonly label: string;
  readonly bare?: boolean;
  readonly isDate?: boolean;
  readonly step?: number;
  readonly value: number;
  onChange(value: number): void;
}

/** A number, or for a date its day, as the user typed it. */
export function typedValue(text: string, isDate?: boolean): number {
  const value = isDate ? dayOf(text.trim()) : text.trim() === '' ? NaN : Number(text.replace('−', '-'));
  if (!Number.isFinite(value))
    throw new DataError(`"${text}" is not ${isDate ? 'a date such as 2024-03-31' : 'a number'}.`);
  return value;
}

/** A value of a numeric attribute, typed as a date if the attribute holds dates. */
export function AxisField({ isDate, step, value, onChange, ...labelling }: Props) {
  if (!isDate) return <NumberField {...labelling} digits={6} step={step} value={value} onChange={onChange} />;
  return (
    <TextField
      {...labelling}
      value={valueText(value, { isDate })}
      onChange={(text) => onChange(typedValue(text, true))}
    />
  );
}

export interface Swept {
  readonly explored: Explored;
  readonly sweep: Sweep;
}

const backdrop = derive({
  source: ({ exploration: { sweep } }) => (sweep.image && blobOf(sweep.image.file) ? sweep.image.file : undefined),
  compute: (file) => bytesOf(file).then((bytes) => bytes && pictureUrl(bytes)),
});

const sweptOf = rememberLast((explored: Explored, settings: SweepSettings, imageUrl?: string): Swept => ({
  explored,
  sweep: sweepOf(explored.sample, explored.space, settings, imageUrl),
}));

export function useSweep(): Swept | undefined {
  const explored = exploring.use(PLAIN_PCA).value;
  const settings = useExploration('sweep');
  const imageUrl = backdrop.use().value;
  return explored && sweptOf(explored, settings, imageUrl);
}

export const editSweep = partEditor('exploration', 'sweep');

function currentWindow(sweep: Sweep, clock = useExplorationView.getState().clock): TimeWindow {
  return windowOf(sweep, clock?.time === sweep.time.name ? clock.position : undefined);
}

function useWindow(sweep: Sweep): TimeWindow {
  const clock = useExplorationView((view) => view.clock);
  return useMemo(() => currentWindow(sweep, clock), [sweep, clock]);
}

/** Puts the window somewhere, and stops it there. */
function moveWindow({ time }: Sweep, position: number): void {
  useExplorationView.setState({ clock: { time: time.name, position }, playing: false });
}

/** Moves the window to the next time that a specimen has, forward or back. */
function stepWindow(sweep: Sweep, direction: number): void {
  const { position } = currentWindow(sweep);
  const ahead = sweep.shown.map((at) => sweep.time.values[at]).filter((time) => direction * (time - position) > 0);
  const next = ahead.sort((a, b) => direction * (a - b)).at(0);
  if (next !== undefined) moveWindow(sweep, next);
}

export const togglePlaying = (): void => useExplorationView.setState(({ playing }) => ({ playing: !playing }));

/** While playing, runs the window from the first time to the last, and stops there. */
function usePlayback(sweep: Sweep): void {
  const playing = useExplorationView((view) => view.playing);
  useEffect(() => {
    if (!playing) return;
    const { timeExtent, time, settings } = sweep;
    const { position } = currentWindow(sweep);
    const from = position >= timeExtent[1] ? timeExtent[0] : position;
    let started: number | undefined;
    let request = requestAnimationFrame(function advance(now) {
      const elapsed = (now - (started ??= now)) / 1000;
      const next = clamped(from + (spanOf(timeExtent) * elapsed) / settings.seconds, timeExtent);
      if (next >= timeExtent[1]) return moveWindow(sweep, next);
      useExplorationView.setState({ clock: { time: time.name, position: next } });
      request = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(request);
  }, [playing, sweep]);
  useEffect(() => () => useExplorationView.setState({ playing: false }), []);
}

type Spot = Omit<PlotPointer, 'alternate'>;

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
  const ring = { cx, cy, rx: right - cx, ry: cy - top };
  return <ellipse className="explore-cursor" data-pinned={cursor.pinned || undefined} {...ring} />;
}

function SweepPlot({ sweep }: { readonly sweep: Sweep }) {
  const window = useWindow(sweep);
  const turn = useExplorationView((view) => (sweep.settings.view === 'box' ? view.boxTurn : undefined));
  const figure = useMemo(() => sweepFigure(sweep, window, turn), [sweep, window, turn]);
  const { columns, cellOf } = panelGrid(sweep);

  /** In the box a pixel is no one place, so the cursor goes to the specimen under it. */
  function cursorAt({ pixel, frame }: Spot, name?: string): Omit<Cursor, 'pinned'> | undefined {
    const { x, y, fx = 0, fy = 0 } = frame.spotAt(pixel);
    const panel = Number(fy) * columns + Number(fx);
    if (!turn) return { x, y, panel };
    const at = sweep.sample.names.indexOf(name ?? '');
    return at < 0 ? undefined : { x: sweep.x.values[at], y: sweep.y.values[at], panel };
  }
  function follow(pointer: Spot, name: string | undefined, pin?: 'on' | 'toggle') {
    const wasPinned = useExplorationView.getState().cursor?.pinned ?? false;
    const spot = cursorAt(pointer, name);
    if (spot && (pin || !wasPinned)) setCursor({ ...spot, pinned: pin === 'on' || (pin === 'toggle' && !wasPinned) });
  }
  function arrow([dx, dy]: Pixel, frame: PlotFrame) {
    if (turn) return turnBy([KEY_STEP * dx, KEY_STEP * dy]);
    const [first] = sweep.shown;
    const start = { x: sweep.x.values[first], y: sweep.y.values[first], panel: 0 };
    const { x, y, panel } = useExplorationView.getState().cursor ?? start;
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
  const swept = useSweep();
  const { reason } = exploring.useStatus(PLAIN_PCA);
  if (!swept) return <Gate reason={reason} retry={() => exploring.start(PLAIN_PCA)} />;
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

/** The view and its caption ask for the same mean, which takes a pass over every coordinate of the study. */
const meanAt = rememberLast((sweep: Sweep, clock: SweepView['clock']) =>
  windowShape(sweep, currentWindow(sweep, clock)),
);

export function useWindowMean() {
  const swept = useSweep();
  const clock = useExplorationView((view) => view.clock);
  const shape = swept && meanAt(swept.sweep, clock);
  return swept && shape && { explored: swept.explored, shape };
}

const SLIDER_STEPS = 500;

/** The plot is laid out at this height and then scaled, so that its lettering grows with the picture. */
const LAYOUT_HEIGHT = 500;
const PLOT_SHARE = 0.56;
const CAPTION_SHARE = 0.1;

/** The sweep from the first time to the last: the plot, and beside it the window's mean shape. */
function sweepMovie(sweep: Sweep, parts: ShapeParts, look: ShapeLook): FrameSource {
  const { settings, timeExtent, time } = sweep;
  const turn = settings.view === 'box' ? useExplorationView.getState().boxTurn : undefined;
  const painter = shapePainter(parts, look);
  const hasShape = hasWebGl();
  return {
    name: `Sweep along ${time.name}`,
    aspect: 16 / 9,
    frameCount: (frameRate) => Math.max(2, Math.round(settings.seconds * frameRate)),
    async draw(context, { index, count, width, height, ink, captioned }) {
      const position = positionAlong(timeExtent, index, count - 1);
      const window = windowOf(sweep, position);
      const shape = hasShape ? windowShape(sweep, window) : undefined;
      const top = Math.round(height * (captioned ? CAPTION_SHARE : 0.02));
      const [wide, tall] = [shape ? Math.round(width * PLOT_SHARE) : width, height - top];
      const scale = Math.min(wide, tall) / LAYOUT_HEIGHT;
      const size = { width: Math.round(wide / scale), height: Math.round(tall / scale) };
      context.drawImage(await figureImage(sweepFigure(sweep, window, turn), size, ink), 0, top, wide, tall);
      if (shape) await painter.draw(context, shape, { x: wide, y: top, width: width - wide, height: tall });
    },
    close: painter.close,
  };
}

function Transport({ explored, sweep }: Swept) {
  const { position } = useWindow(sweep);
  const playing = useExplorationView((view) => view.playing);
  const { parts, loading } = useShapeParts(explored);
  const look = useShapeLook();
  usePlayback(sweep);
  const { time, timeExtent } = sweep;
  const [first, last] = timeExtent;
  const span = spanOf(timeExtent);
  const step = roundStep(span, SLIDER_STEPS);
  // The slider counts round steps, and its two ends are the first and the last time exactly.
  const [min, max] = [Math.floor(first / step), Math.ceil(last / step)];
  const slide = (steps: number) =>
    moveWindow(sweep, steps <= min ? first : steps >= max ? last : Number((steps * step).toPrecision(14)));
  function record() {
    useExplorationView.setState({ playing: false });
    offerMovie(sweepMovie(sweep, parts, look));
  }
  return (
    <>
      <IconButton icon={StepBack} label="To the previous time" onClick={() => stepWindow(sweep, -1)} />
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        keys="Space"
        disabled={span === 0}
        onClick={togglePlaying}
      />
      <IconButton icon={StepForward} label="To the next time" onClick={() => stepWindow(sweep, 1)} />
      <Slider
        bare
        label="Window position"
        {...{ min, max }}
        step={1}
        value={position / step}
        format={() => ''}
        onChange={slide}
      />
      <AxisField
        bare
        label={`Window position, in ${time.name}`}
        isDate={time.isDate}
        step={10 * step}
        value={position}
        onChange={(value) => moveWindow(sweep, value)}
      />
      <Button
        icon={Clapperboard}
        tip="Save the plot and the shape as a movie"
        disabled={loading || span === 0}
        onClick={record}
      >
        Record the sweep
      </Button>
    </>
  );
}

export function SweepBar() {
  const swept = useSweep();
  return swept && swept.sweep.shown.length > 0 && <Transport {...swept} />;
}
