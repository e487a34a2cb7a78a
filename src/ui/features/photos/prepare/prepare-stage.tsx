import { ImageOff } from 'lucide-react';
import { useEffect, useMemo, useRef, useState } from 'react';
import type { PhotoPlan } from '../../../../core/features/photos/prepare/plan.ts';
import { useSettings } from '../../../../store/document/project.ts';
import { photoSet, type PhotoSet } from '../../../../store/features/photos/photo-set.ts';
import { inRows, usePrepared, usePreview } from '../../../../store/features/photos/previews.ts';
import { prepareViewParams, usePrepareView } from '../../../../store/features/photos/steps.ts';
import { showSpecimen, useCurrentSpecimen } from '../../../../store/view/selection.ts';
import { Empty, ParamFields } from '../../../controls/index.ts';
import { Caption, Picture, Previewed } from '../picture.tsx';
import { PhotoView } from './photo-view.tsx';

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
      <Caption text={plan.name}>
        <small>{`${plan.width} × ${plan.height}`}</small>
      </Caption>
    </button>
  );
}

function ContactSheet({ photos }: { photos: PhotoSet }) {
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

function FigurePreview({ photos }: { photos: PhotoSet }) {
  const layout = useSettings('preparation').figure;
  const request = useMemo(() => {
    const files = photos.result.photos.map((plan) => photos.fileOf(plan, true));
    const columns = Math.min(layout.columns, files.length);
    const side = Math.ceil(1600 / Math.max(columns, files.length / columns));
    return { passes: [inRows(photos, layout, side)], subject: files.map(({ keys }) => keys?.plan).join() };
  }, [photos, layout]);
  return <Previewed label="Figure" preview={usePreview(request)} />;
}

export function PrepareStage() {
  const { value: photos, reason } = photoSet.use();
  const { show, picking } = usePrepareView();
  if (!photos) return reason ? <Empty title={reason} /> : null;
  // Keyed, so that each pick starts with nothing drawn.
  if (picking || show === 'photo') return <PhotoView key={picking?.prompt} photos={photos} />;
  if (photos.result.photos.length === 0)
    return (
      <Empty icon={ImageOff} title="No photo is left">
        <p>The inspector says why each was left out.</p>
      </Empty>
    );
  return show === 'sheet' ? <ContactSheet photos={photos} /> : <FigurePreview photos={photos} />;
}

export function PrepareBar() {
  const view = usePrepareView();
  const change = (fields: Partial<typeof view>) =>
    usePrepareView.setState(fields.show ? { ...fields, picking: undefined } : fields);
  return <ParamFields params={prepareViewParams} values={view} live={{ show: { bare: true } }} onChange={change} />;
}
