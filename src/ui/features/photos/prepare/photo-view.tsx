import { useEffect, useState, type PointerEvent } from 'react';
import { boxAround, wholePixels, type Position } from '../../../../core/image/plane.ts';
import { attempt } from '../../../../store/engine/notices.ts';
import type { PhotoSet } from '../../../../store/features/photos/photo-set.ts';
import { usePrepared } from '../../../../store/features/photos/previews.ts';
import { pickOnPhoto, usePrepareView } from '../../../../store/features/photos/steps.ts';
import { useCurrentSpecimen } from '../../../../store/view/selection.ts';
import { Button, Empty } from '../../../controls/index.ts';
import { Caption, Picture } from '../picture.tsx';

/** A click within this many CSS pixels of a polygon's first corner closes it. */
const CLOSING = 10;

/** One photo, large: as the steps leave it, or as it reaches the step that wants something pointed out. */
export function PhotoView({ photos }: { photos: PhotoSet }) {
  const { picking, open = 0, landmarks } = usePrepareView();
  const set = (picking && photos.stages[open]) ?? photos.result;
  const name = useCurrentSpecimen()?.name;
  const plan = set.photos.find((photo) => photo.name === name) ?? (picking && set.photos.at(0));
  const { value, error, settled } = usePrepared(photos, plan, 1600);
  const [corners, setCorners] = useState<Position[]>([]);
  const [cursor, setCursor] = useState<Position>();

  function finish(take: () => void): void {
    attempt(take);
    pickOnPhoto();
  }
  const closePolygon = () => picking?.kind === 'polygon' && corners.length > 2 && finish(() => picking.take(corners));
  useEffect(() => {
    if (!picking) return;
    function onKey(event: KeyboardEvent) {
      const act = {
        Escape: () => pickOnPhoto(),
        Enter: closePolygon,
        Backspace: () => setCorners(corners.slice(0, -1)),
      }[event.key];
      if (!act || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      act();
    }
    addEventListener('keydown', onKey, true);
    return () => removeEventListener('keydown', onKey, true);
  });

  const whyNot = set.skipped.find((photo) => photo.name === name)?.message ?? 'This specimen is excluded.';
  if (error || !plan) return <Empty title={error ?? whyNot} />;
  const shown = value?.plan ?? plan;

  function positionOf({ currentTarget, clientX, clientY }: PointerEvent): Position {
    const { left, top, width } = currentTarget.getBoundingClientRect();
    const inPixels = (distance: number) => Math.round((10 * distance * shown.width) / width) / 10;
    return [inPixels(clientX - left), inPixels(clientY - top)];
  }
  function onPointerDown(event: PointerEvent) {
    if (!picking || shown !== plan || event.button !== 0) return;
    const [x, y] = positionOf(event);
    const reach = (CLOSING * shown.width) / event.currentTarget.getBoundingClientRect().width;
    event.currentTarget.setPointerCapture(event.pointerId);
    if (picking.kind === 'point') finish(() => picking.take([x, y]));
    else if (corners.length > 2 && Math.hypot(x - corners[0][0], y - corners[0][1]) < reach) closePolygon();
    else setCorners([...corners, [x, y]]);
  }
  function onPointerUp(event: PointerEvent) {
    if (picking?.kind !== 'box' || corners.length === 0) return;
    const box = boxAround([corners[0], positionOf(event)]);
    if (box.width > 0 && box.height > 0) finish(() => picking.take(wholePixels(box)));
    else setCorners([]);
  }

  const drawn = corners.length > 0 && [...corners, cursor ?? corners[0]];
  return (
    <div className="photo-single" data-picking={picking ? '' : undefined}>
      <Picture
        label={plan.name}
        photo={value?.photo}
        size={shown}
        landmarks={landmarks ? shown.landmarks : undefined}
        busy={!settled}
        onPointerDown={onPointerDown}
        onPointerUp={onPointerUp}
        onPointerMove={(event) => setCursor(positionOf(event))}
        onPointerLeave={() => setCursor(undefined)}
      >
        {drawn &&
          (picking?.kind === 'box' ? (
            <rect className="picture-drawn" {...boxAround(drawn)} />
          ) : (
            <polygon className="picture-drawn" points={drawn.join(' ')} />
          ))}
      </Picture>
      <Caption text={picking?.prompt ?? plan.name}>
        <small>
          {cursor ? `x ${Math.floor(cursor[0])}, y ${Math.floor(cursor[1])}` : `${plan.width} × ${plan.height}`}
        </small>
        {picking && (
          <Button keys="Escape" onClick={() => pickOnPhoto()}>
            Cancel
          </Button>
        )}
      </Caption>
    </div>
  );
}
