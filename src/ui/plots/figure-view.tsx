import { useLayoutEffect, useMemo, useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { DEFAULT_HEIGHT, drawFigure, type Figure, type PlottedSpecimen, type Size } from '../../core/plots/figure.ts';
import { currentStudy } from '../../store/document/project.ts';
import { hoverSpecimen, markSpecimens, showSpecimen, useSelection } from '../../store/view/selection.ts';
import { useSize } from '../controls/index.ts';
import { ARROW_KEYS, arrowOf } from '../controls/keys.ts';
import { Caption } from './caption.tsx';
import { figurePng, figureSvg } from './figure-files.ts';
import { frameOf, specimensNear, type Pixel, type PlotFrame } from './plot-frame.ts';

interface Props {
  readonly specimens: readonly PlottedSpecimen[];
  readonly frame: PlotFrame;
  readonly size: Size;
}

/** Rings around the selected specimens, and the name of the hovered one. They are no part of an exported figure. */
function SpecimenMarks({ specimens, frame, size }: Props) {
  const shown = useSelection((state) => state.specimen);
  const marked = useSelection((state) => state.marked);
  const hoveredName = useSelection((state) => state.hovered);
  const ringed = new Set([...marked, shown, hoveredName]);
  const hovered = specimens.find(({ name }) => name === hoveredName);
  const [left, top] = hovered ? frame.pixelOf(hovered) : [0, 0];
  const side = left > size.width / 2 ? { right: size.width - left + 10 } : { left: left + 10 };
  return (
    <>
      <svg className="cover plot-layer" aria-hidden>
        {specimens.map((specimen, at) => {
          if (!ringed.has(specimen.name)) return null;
          const [cx, cy] = frame.pixelOf(specimen);
          return <circle key={at} className="plot-ring" data-specimen={specimen.name} cx={cx} cy={cy} r={7} />;
        })}
      </svg>
      {hovered && (
        <div className="plot-tip" role="tooltip" style={{ ...side, top: Math.max(0, top - 34) }}>
          <strong>{hovered.name}</strong> {hovered.detail}
        </div>
      )}
    </>
  );
}

export interface PlotPointer {
  readonly pixel: Pixel;
  readonly frame: PlotFrame;
  /** Whether Shift, or a button other than the first, is down. */
  readonly alternate: boolean;
}

export interface FigureViewProps {
  readonly figure: Figure;
  /** Take the height of the parent, not the figure's own. */
  readonly fill?: boolean;
  /** Controls in the caption. */
  readonly tools?: ReactNode;
  /** SVG over the plot, in pixels, that exports leave out. */
  readonly overlay?: (frame: PlotFrame) => ReactNode;
  /** At each move of a drag, with the pixels moved since the last. */
  readonly onDrag?: (pointer: PlotPointer, moved: Pixel) => void;
  /** With the specimen that the click selected, if any. */
  readonly onClick?: (pointer: PlotPointer, specimen?: string) => void;
  readonly onHover?: (pointer: PlotPointer, specimen?: string) => void;
  /** Makes the plot a tab stop that takes the arrow keys. `step` points right and down. */
  readonly onArrow?: (step: Pixel, frame: PlotFrame, alternate: boolean) => void;
}

const REACH = 9;
const DRAG_THRESHOLD = 3;

function select(name: string, adding: boolean): void {
  // A figure may show individuals or visitors, which the list does not have.
  if (!currentStudy().specimens.some((specimen) => specimen.name === name)) return;
  const { marked } = useSelection.getState();
  const others = marked.filter((other) => other !== name);
  if (adding && others.length < marked.length) return markSpecimens(others);
  markSpecimens(adding ? [...others, name] : [name]);
  showSpecimen(name);
}

/** A figure on screen, with its caption, its exports and the shared selection. */
export function FigureView({ figure, fill, tools, overlay, onDrag, onClick, onHover, onArrow }: FigureViewProps) {
  const area = useRef<HTMLDivElement>(null);
  const paper = useRef<HTMLDivElement>(null);
  const press = useRef<{ at: Pixel; dragging: boolean }>(undefined);
  const { width, height } = useSize(area);
  const size = useMemo(() => (width > 0 && height > 0 ? { width, height } : undefined), [width, height]);
  const drawn = useMemo(() => size && drawFigure(document, figure, size), [figure, size]);
  const frame = useMemo(() => drawn && frameOf(drawn), [drawn]);
  useLayoutEffect(() => void (drawn && paper.current?.replaceChildren(drawn)), [drawn]);

  function point(event: PointerEvent) {
    if (!frame) return;
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const pixel: Pixel = [event.clientX - left, event.clientY - top];
    const near = press.current?.dragging ? [] : specimensNear(figure.specimens ?? [], frame, pixel, REACH);
    const handle = event.type === 'pointerdown' ? down : event.type === 'pointerup' ? up : move;
    handle({ pixel, frame, alternate: event.shiftKey || event.buttons > 1 }, event, near.at(0)?.name);
  }
  function down({ pixel }: PlotPointer, event: PointerEvent) {
    press.current = { at: pixel, dragging: false };
    if (onDrag) event.currentTarget.setPointerCapture(event.pointerId);
  }
  function move(pointer: PlotPointer, event: PointerEvent, specimen?: string) {
    if (specimen !== useSelection.getState().hovered) hoverSpecimen(specimen);
    if (event.buttons === 0) press.current = undefined;
    if (!press.current) return onHover?.(pointer, specimen);
    const moved: Pixel = [pointer.pixel[0] - press.current.at[0], pointer.pixel[1] - press.current.at[1]];
    if (!press.current.dragging && Math.hypot(...moved) < DRAG_THRESHOLD) return;
    press.current = { at: pointer.pixel, dragging: true };
    onDrag?.(pointer, moved);
  }
  function up(pointer: PlotPointer, event: PointerEvent, specimen?: string) {
    const clicked = press.current?.dragging === false && event.button === 0;
    press.current = undefined;
    if (!clicked) return;
    if (specimen !== undefined) select(specimen, event.shiftKey || event.ctrlKey || event.metaKey);
    onClick?.(pointer, specimen);
  }
  function key(event: KeyboardEvent) {
    if (!ARROW_KEYS.includes(event.key) || !frame || !onArrow) return;
    event.preventDefault();
    event.stopPropagation();
    onArrow(arrowOf(event.key), frame, event.shiftKey);
  }

  const files = size && {
    svg: () => new Blob([figureSvg(figure, size)], { type: 'image/svg+xml' }),
    png: () => figurePng(figure, size),
  };
  return (
    <figure className="plot-figure" data-fill={fill || undefined} aria-label={figure.title}>
      <Caption title={figure.title} files={files ?? {}}>
        {tools}
      </Caption>
      <div
        ref={area}
        className="plot-area"
        data-draggable={onDrag ? true : undefined}
        style={fill ? undefined : { height: figure.height ?? DEFAULT_HEIGHT }}
        tabIndex={onArrow && 0}
        role={onArrow && 'application'}
        aria-label={onArrow && `${figure.title}: use the arrow keys`}
        onPointerDown={point}
        onPointerMove={point}
        onPointerUp={point}
        onPointerLeave={() => hoverSpecimen(undefined)}
        onKeyDown={key}
        onContextMenu={onDrag && ((event) => event.preventDefault())}
      >
        <div ref={paper} className="cover plot-paper" />
        {frame && overlay && (
          <svg className="cover plot-layer" aria-hidden>
            {overlay(frame)}
          </svg>
        )}
        {frame && size && figure.specimens && <SpecimenMarks specimens={figure.specimens} frame={frame} size={size} />}
      </div>
    </figure>
  );
}
