import type { ReactNode } from 'react';
import type { Skipped } from '../../../core/features/photos/prepare/plan.ts';
import type { Configuration } from '../../../core/model/configuration.ts';
import type { Photo } from '../../../core/model/photo.ts';
import type { Preview } from '../../../store/features/photos/previews.ts';
import { Empty } from '../../controls/index.ts';
import { Picture } from './picture.tsx';
import { SkippedPhotos } from './skipped-photos.tsx';

interface PreviewedProps {
  label: string;
  preview: Preview<{ photo: Photo & { landmarks?: Configuration }; skipped?: readonly Skipped[] }>;
  landmarks?: boolean;
  /** Below the picture. */
  children?: ReactNode;
}

/** A picture made from several photos, filling the stage, with its progress and what it had to leave out. */
export function Previewed({ label, preview: { value, error, settled, done }, landmarks, children }: PreviewedProps) {
  if (error) return <Empty title={error} />;
  return (
    <div className="photo-single">
      {done !== undefined && <progress aria-label={label} value={done} />}
      <Picture
        label={label}
        photo={value?.photo}
        landmarks={landmarks ? value?.photo.landmarks : undefined}
        busy={!settled}
      />
      <SkippedPhotos skipped={value?.skipped ?? []} />
      {children}
    </div>
  );
}
