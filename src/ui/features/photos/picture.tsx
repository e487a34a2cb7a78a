import { useLayoutEffect, useRef, type ComponentProps, type ReactNode } from 'react';
import type { Skipped } from '../../../core/features/photos/prepare/plan.ts';
import type { Size } from '../../../core/image/pixels.ts';
import { positionsOf } from '../../../core/image/plane.ts';
import type { Configuration } from '../../../core/model/configuration.ts';
import type { Photo } from '../../../core/model/photo.ts';
import { counted } from '../../../core/model/wording.ts';
import type { Made, Preview } from '../../../store/features/photos/previews.ts';
import { Callout, Empty, More } from '../../controls/index.ts';
import './photos.css';

export function drawPhoto(canvas: HTMLCanvasElement | OffscreenCanvas, { width, height, pixels }: Photo): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D | null;
  context?.putImageData(new ImageData(pixels as Uint8ClampedArray<ArrayBuffer>, width, height), 0, 0);
}

interface PictureProps extends Omit<ComponentProps<'svg'>, 'ref'> {
  label: string;
  photo?: Photo;
  /** The size that the photo stands for. Children are drawn over it in these pixels. */
  size?: Size;
  landmarks?: Configuration;
  /** Whether newer pixels are on their way. */
  busy?: boolean;
}

/** Pixels, as large as fits the box that holds them, over a chequerboard where they are transparent. */
export function Picture({ label, photo, size = photo, landmarks, busy, children, ...overlay }: PictureProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (canvas.current && photo) drawPhoto(canvas.current, photo);
  }, [photo]);
  const { width, height } = size ?? { width: 1, height: 1 };
  const dots =
    landmarks &&
    positionsOf(landmarks)
      .map(([x, y]) => `M${x} ${y}h0`)
      .join('');
  return (
    <div className="picture-box">
      <div
        className="picture"
        style={{ aspectRatio: `${width} / ${height}`, width: `min(100cqw, ${(100 * width) / height}cqh)` }}
      >
        {photo && <canvas className="cover" ref={canvas} role="img" aria-label={label} aria-busy={busy} />}
        <svg className="cover" viewBox={`0 0 ${width} ${height}`} {...overlay}>
          {dots && <path className="picture-dots" d={dots} />}
          {children}
        </svg>
      </div>
    </div>
  );
}

export function SkippedPhotos({ skipped }: { skipped: readonly Skipped[] }) {
  if (skipped.length === 0) return null;
  return (
    <Callout tone="warning">
      <More label={`${counted(skipped.length, 'specimen')} left out`} open={skipped.length < 4}>
        <ul className="photo-choices">
          {skipped.map(({ name, message }) => (
            <li key={name}>{message}</li>
          ))}
        </ul>
      </More>
    </Callout>
  );
}

interface PreviewedProps {
  label: string;
  preview: Preview<Made>;
  landmarks?: boolean;
  caption?: string;
}

export const Caption = ({ text, children }: { text: string; children?: ReactNode }) => (
  <span className="photo-caption">
    <span className="clipped">{text}</span>
    {children}
  </span>
);

/** A picture made from several photos, filling the stage, with its progress and what it had to leave out. */
export function Previewed({ label, preview: { value, error, settled, done }, landmarks, caption }: PreviewedProps) {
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
      {caption && <Caption text={caption} />}
    </div>
  );
}
