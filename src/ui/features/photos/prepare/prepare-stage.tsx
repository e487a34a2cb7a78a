import { ImageOff } from 'lucide-react';
import { useMemo } from 'react';
import { useSettings } from '../../../../store/document/project.ts';
import { usePhotoSet, type PhotoSet } from '../../../../store/features/photos/photo-set.ts';
import { usePreview } from '../../../../store/features/photos/previews.ts';
import { usePrepareView } from '../../../../store/features/photos/steps.ts';
import type { JobWorker, RunOptions } from '../../../../workers/channel/job-worker.ts';
import { Checkbox, Empty, Segmented, Slider } from '../../../controls/index.ts';
import { Previewed } from '../previewed.tsx';
import { worded } from '../worded.ts';
import { ContactSheet } from './contact-sheet.tsx';
import { PhotoView } from './photo-view.tsx';

function FigurePreview({ photos }: { photos: PhotoSet }) {
  const layout = useSettings('preparation').figure;
  const request = useMemo(() => {
    const files = photos.result.photos.map((plan) => photos.fileOf(plan, true));
    const columns = Math.min(layout.columns, files.length);
    const side = Math.ceil(1600 / Math.max(columns, files.length / columns));
    const pass = (worker: JobWorker, options: RunOptions) =>
      worker.run('photos.figure', { photos: files, layout, side }, options);
    return { passes: [pass], subject: files.map(({ keys }) => keys?.plan).join() };
  }, [photos, layout]);
  return <Previewed label="Figure" preview={usePreview(request)} />;
}

export function PrepareStage() {
  const photos = usePhotoSet();
  const { show, picking } = usePrepareView();
  if (!photos) return null;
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
  const { show, landmarks, tile } = usePrepareView();
  const views = worded({
    sheet: 'Contact sheet',
    photo: 'One photo',
    figure: ['Figure', 'All photos in rows, as one picture'],
  });
  return (
    <div className="photo-bar">
      <Segmented
        bare
        label="Show"
        value={show}
        options={views}
        onChange={(chosen) => usePrepareView.setState({ show: chosen, picking: undefined })}
      />
      {show !== 'figure' && (
        <Checkbox
          label="Landmarks"
          tip="On screen only. The step “Draw landmarks” puts them in the picture"
          value={landmarks}
          onChange={(on) => usePrepareView.setState({ landmarks: on })}
        />
      )}
      {show === 'sheet' && (
        <Slider
          label="Tile size"
          min={100}
          max={500}
          step={10}
          format={() => ''}
          value={tile}
          onChange={(side) => usePrepareView.setState({ tile: side })}
        />
      )}
    </div>
  );
}
