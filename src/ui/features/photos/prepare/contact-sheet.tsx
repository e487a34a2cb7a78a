import { useEffect, useRef, useState } from 'react';
import type { PhotoPlan } from '../../../../core/features/photos/prepare/plan.ts';
import type { PhotoSet } from '../../../../store/features/photos/photo-set.ts';
import { usePrepareView } from '../../../../store/features/photos/steps.ts';
import { showSpecimen, useCurrentSpecimen } from '../../../../store/view/selection.ts';
import { Picture } from '../picture.tsx';
import { usePrepared } from './use-prepared.ts';

interface TileProps {
  photos: PhotoSet;
  plan: PhotoPlan;
}

function Thumbnail({ photos, plan }: TileProps) {
  const { tile, landmarks } = usePrepareView();
  // In steps, so that the size slider does not draw every photo again at each move.
  const { value, error, settled } = usePrepared(photos, plan, 64 * Math.ceil((tile * devicePixelRatio) / 64));
  if (error) return <p className="photo-fault">{error}</p>;
  const shown = value?.plan ?? plan;
  return (
    <Picture
      label={plan.name}
      photo={value?.photo}
      size={shown}
      landmarks={landmarks ? shown.landmarks : undefined}
      busy={!settled}
    />
  );
}

/** Only tiles in sight hold pixels, so a sheet of thousands costs no more than a screenful. */
function Tile({ photos, plan, isCurrent }: TileProps & { isCurrent: boolean }) {
  const element = useRef<HTMLButtonElement>(null);
  const [inSight, setInSight] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setInSight(entries[entries.length - 1].isIntersecting));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (isCurrent) element.current?.scrollIntoView({ block: 'nearest' });
  }, [isCurrent]);
  return (
    <button
      ref={element}
      type="button"
      className="photo-tile"
      aria-current={isCurrent}
      onClick={() => showSpecimen(plan.name)}
      onDoubleClick={() => usePrepareView.setState({ show: 'photo' })}
    >
      <span className="photo-tile-picture">{inSight && <Thumbnail photos={photos} plan={plan} />}</span>
      <span className="photo-caption">
        <span>{plan.name}</span>
        <small>
          {plan.width} × {plan.height}
        </small>
      </span>
    </button>
  );
}

export function ContactSheet({ photos }: { photos: PhotoSet }) {
  const tile = usePrepareView((view) => view.tile);
  const current = useCurrentSpecimen()?.name;
  return (
    <div
      className="photo-sheet"
      role="group"
      aria-label="Contact sheet"
      style={{ gridTemplateColumns: `repeat(auto-fill, min(100%, ${tile}px))` }}
    >
      {photos.result.photos.map((plan) => (
        <Tile key={plan.name} photos={photos} plan={plan} isCurrent={plan.name === current} />
      ))}
    </div>
  );
}
