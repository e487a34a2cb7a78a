import { useLayoutEffect } from 'react';
import { distance } from '../../core/geometry/vector.ts';
import type { Point } from '../../core/model/configuration.ts';
import { attempt } from '../../store/engine/notices.ts';
import { setView, useView } from '../../store/view/view.ts';
import { currentProjector, glideTo, orbited, panned, rolled, zoomed } from './camera.ts';

/** In CSS pixels from the view's top left. `mod` is Ctrl, or ⌘ on a Mac. */
export interface Pointer {
  readonly x: number;
  readonly y: number;
  readonly shift: boolean;
  readonly alt: boolean;
  readonly mod: boolean;
  readonly touch: boolean;
}

export interface Drag {
  move(pointer: Pointer): void;
  end?(): void;
  /** On Esc, or when a second finger comes down. */
  cancel?(): void;
}

/** What a workspace does with the left button. Whatever it leaves alone moves the camera. */
export interface Tool {
  /** Asked once a press has become a drag, with the place of the press. */
  drag?(start: Pointer): Drag | undefined;
  click?(pointer: Pointer): void;
  /** The second click of a double click, in place of `click`. Gives true to keep the camera from centring there. */
  doubleClick?(pointer: Pointer): boolean;
  /** Gives the CSS cursor. No pointer means that it has left. */
  hover?(pointer?: Pointer): string | undefined;
  /** The point under the pointer, to zoom toward and to orbit about. */
  pick?(pointer: Pointer): Point | undefined;
}

const tools: Tool[] = [];
let tool: Tool = {};
let cancelGesture = () => {};

/** The tool mounted last has the pointer. */
export function useTool(given: Tool): void {
  useLayoutEffect(() => {
    tools.push((tool = given));
    return () => {
      cancelGesture();
      tools.splice(tools.lastIndexOf(given), 1);
      tool = tools.at(-1) ?? {};
    };
  }, [given]);
}

/** A hand that means to click moves this many pixels. */
const slack = ({ touch }: Pointer) => (touch ? 9 : 4);
const DOUBLE_CLICK_MS = 350;
const gapBetween = (a: Pointer, b: Pointer) => Math.hypot(a.x - b.x, a.y - b.y);

function cameraDrag(start: Pointer, button: number): Drag {
  let last = start;
  return {
    move(pointer) {
      const pans = button !== 0 || start.shift || useView.getState().subject?.flat;
      setView((pans ? panned : orbited)(currentProjector(), pointer.x - last.x, pointer.y - last.y));
      last = pointer;
    },
  };
}

export function zoomToward(factor: number, pointer?: Pointer): void {
  const projector = currentProjector();
  const { bounds } = useView.getState().subject ?? {};
  const size = (bounds && distance(bounds.min, bounds.max)) ?? NaN;
  const share = (projector.view.zoom * factor) / (size > 0 && size < Infinity ? size : NaN);
  if (factor < 1 ? share < 1e-5 : share > 50) return;
  const anchor = pointer && (tool.pick?.(pointer) ?? projector.unproject(pointer.x, pointer.y));
  setView(zoomed(projector.view, factor, anchor));
}

/** Two fingers pan, pinch and twist. */
function pinch(other: Pointer, from: Pointer, to: Pointer): void {
  setView(panned(currentProjector(), (to.x - from.x) / 2, (to.y - from.y) / 2));
  const middle = { ...to, x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 };
  zoomToward(Math.max(1, gapBetween(other, from)) / Math.max(1, gapBetween(other, to)), middle);
  const angle = ({ x, y }: Pointer) => Math.atan2(y - other.y, x - other.x);
  const { view, subject } = useView.getState();
  if (!subject?.flat) setView(rolled(view, angle(to) - angle(from)));
}

type Gesture =
  | { readonly is: 'idle' | 'pinch' }
  | { readonly is: 'pressed'; readonly start: Pointer; readonly button: number }
  | { readonly is: 'dragging'; readonly drag: Drag };

/** Turns the pointer's events on the view into gestures, until `signal` aborts. */
export function listenToPointer(element: HTMLElement, signal: AbortSignal): void {
  const down = new Map<number, Pointer>();
  let gesture: Gesture = { is: 'idle' };
  let lastClick: { pointer: Pointer; time: number } | undefined;

  function pointerOf(event: MouseEvent): Pointer {
    const { left, top } = element.getBoundingClientRect();
    const touch = 'pointerType' in event && event.pointerType === 'touch';
    const keys = { shift: event.shiftKey, alt: event.altKey, mod: event.ctrlKey || event.metaKey };
    return { x: event.clientX - left, y: event.clientY - top, touch, ...keys };
  }
  const hover = (pointer?: Pointer) => (element.style.cursor = tool.hover?.(pointer) ?? '');
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ) => element.addEventListener(name, (event) => attempt(() => listener(event)), { signal, passive: false });

  cancelGesture = () => {
    const ended = gesture;
    gesture = { is: 'idle' };
    if (ended.is === 'dragging') ended.drag.cancel?.();
  };

  function click(pointer: Pointer, time: number) {
    const double =
      lastClick && time - lastClick.time < DOUBLE_CLICK_MS && gapBetween(pointer, lastClick.pointer) <= slack(pointer);
    lastClick = double ? undefined : { pointer, time };
    if (!double) return tool.click?.(pointer);
    const target = tool.doubleClick?.(pointer) ? undefined : tool.pick?.(pointer);
    if (target) glideTo({ target });
  }

  on('pointerdown', (event) => {
    element.focus({ preventScroll: true });
    element.setPointerCapture(event.pointerId);
    if (event.isPrimary) down.clear();
    down.set(event.pointerId, pointerOf(event));
    cancelGesture();
    gesture = down.size > 1 ? { is: 'pinch' } : { is: 'pressed', start: pointerOf(event), button: event.button };
  });
  on('pointermove', (event) => {
    const pointer = pointerOf(event);
    const before = down.get(event.pointerId);
    if (!before) return hover(pointer);
    down.set(event.pointerId, pointer);
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    if (gesture.is === 'pinch' && other) pinch(other, before, pointer);
    if (gesture.is === 'pressed' && gapBetween(pointer, gesture.start) > slack(pointer)) {
      const { start, button } = gesture;
      gesture = { is: 'dragging', drag: (button === 0 && tool.drag?.(start)) || cameraDrag(start, button) };
    }
    if (gesture.is === 'dragging') gesture.drag.move(pointer);
  });
  on('pointerup', (event) => {
    const ended = gesture;
    down.delete(event.pointerId);
    gesture = { is: 'idle' };
    if (ended.is === 'dragging') ended.drag.end?.();
    if (ended.is === 'pressed' && ended.button === 0) click(ended.start, event.timeStamp);
    hover(ended.is === 'pinch' ? undefined : pointerOf(event));
  });
  on('pointercancel', (event) => {
    down.delete(event.pointerId);
    cancelGesture();
  });
  on('pointerleave', ({ pointerType }) => {
    // A finger leaves after every tap.
    if (pointerType !== 'touch') lastClick = undefined;
    hover();
  });
  on('contextmenu', (event) => event.preventDefault());
  on('wheel', (event) => {
    event.preventDefault();
    // A trackpad's pinch comes as small wheel steps with Ctrl; a wheel that counts lines, as 3 to a notch.
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 33) * (event.ctrlKey ? 6 : 1);
    zoomToward(Math.exp(0.0015 * Math.max(-300, Math.min(300, pixels))), pointerOf(event));
  });
  function onKey(event: KeyboardEvent) {
    // Two clicks with a key between them, such as the one for the next specimen, are no double click.
    lastClick = undefined;
    if (gesture.is !== 'dragging' || ['Shift', 'Alt', 'Control', 'Meta'].includes(event.key)) return;
    // No shortcut may change the study, or the specimen on show, under a drag.
    event.preventDefault();
    event.stopImmediatePropagation();
    if (event.key === 'Escape') cancelGesture();
  }
  window.addEventListener('keydown', onKey, { signal, capture: true });
}
