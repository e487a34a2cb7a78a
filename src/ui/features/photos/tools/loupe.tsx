import { useEffect, useRef } from 'react';
import { magnified } from '../../../../core/image/magnify.ts';
import { photoFrame, toPixels } from '../../../../core/image/photo-frame.ts';
import { positionOf, positionsOf } from '../../../../core/image/plane.ts';
import { configurationOf, isMissing, withPoints } from '../../../../core/model/configuration.ts';
import { liveSpecimen } from '../../../../scene/features/digitise/sight.ts';
import { currentProjector } from '../../../../scene/view/camera.ts';
import { useProject } from '../../../../store/document/project.ts';
import { currentShown } from '../../../../store/features/digitise/shown-specimen.ts';
import { useLive } from '../../../../store/features/digitise/state.ts';
import { useSelection } from '../../../../store/view/selection.ts';
import { usePhotoTone, useView } from '../../../../store/view/view.ts';
import { drawPhoto } from '../picture.tsx';

/** In CSS pixels. */
const SIDE = 180;
const GAP = 24;
const POWER = 4;

/** Draws the photo around the pointer, or around the landmark that it drags. Gives whether there was one to draw. */
function drawLoupe(canvas: HTMLCanvasElement, pointer: { x: number; y: number }): boolean {
  const shown = currentShown();
  if (shown?.loaded?.kind !== 'photo') return false;
  const { photo } = shown.loaded;
  const projector = currentProjector();
  const frame = photoFrame(photo, shown.specimen, shown.study.space);
  const shape = toPixels(liveSpecimen(shown), frame);
  const { landmarks } = useSelection.getState();
  const isDragged = useLive.getState().draft && landmarks.length === 1 && !isMissing(shape, landmarks[0]);
  const [x, y] = isDragged
    ? positionOf(shape, landmarks[0])
    : positionOf(toPixels(configurationOf([projector.unproject(pointer.x, pointer.y)], 2), frame), 0);
  const zoom = Math.max(1, (POWER * frame.scale) / projector.pixelSize());
  drawPhoto(canvas, magnified(photo, [x, y], zoom, SIDE, usePhotoTone.getState()));

  const middle = SIDE / 2;
  const marks = new Path2D(`M${middle} ${middle - 22}v17m0 10v17M${middle - 22} ${middle}h17m10 0h17`);
  for (const [px, py] of positionsOf(isDragged ? withPoints(shape, [[landmarks[0], null]]) : shape)) {
    const [left, top] = [middle + (px - x) * zoom, middle + (py - y) * zoom];
    marks.moveTo(left + 3, top);
    marks.arc(left, top, 3, 0, 2 * Math.PI);
  }
  const context = canvas.getContext('2d');
  for (const pen of [
    { strokeStyle: '#000a', lineWidth: 3 },
    { strokeStyle: '#fff', lineWidth: 1 },
  ])
    if (context) Object.assign(context, pen).stroke(marks);
  const left = pointer.x + GAP + SIDE > projector.width ? pointer.x - GAP - SIDE : pointer.x + GAP;
  canvas.style.translate = `${left}px ${pointer.y < GAP + SIDE ? pointer.y + GAP : pointer.y - GAP - SIDE}px`;
  return true;
}

/** Follows the pointer outside React, so that moving it renders nothing else. */
export function Loupe() {
  const element = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const canvas = element.current;
    const view = canvas?.closest('.view');
    if (!canvas || !view) return;
    let pointer: { x: number; y: number } | undefined;
    let frame = 0;
    function redraw() {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => canvas && (canvas.hidden = !(pointer && drawLoupe(canvas, pointer))));
    }
    function follow({ target, clientX, clientY }: PointerEvent) {
      const box =
        target instanceof Element &&
        view?.contains(target) &&
        !target.closest('.overlay') &&
        view.getBoundingClientRect();
      pointer = box ? { x: clientX - box.left, y: clientY - box.top } : undefined;
      redraw();
    }
    addEventListener('pointermove', follow, true);
    const stops = [useView, useLive, useProject, useSelection, usePhotoTone].map((store) => store.subscribe(redraw));
    return () => {
      removeEventListener('pointermove', follow, true);
      cancelAnimationFrame(frame);
      for (const stop of stops) stop();
    };
  }, []);
  return <canvas ref={element} className="photo-loupe" role="img" aria-label="Loupe" hidden />;
}
