import type { Skipped } from '../../../core/features/photos/prepare/plan.ts';
import { counted } from '../../../core/model/wording.ts';
import { Callout, More } from '../../controls/index.ts';

export function SkippedPhotos({ skipped }: { skipped: readonly Skipped[] }) {
  if (skipped.length === 0) return null;
  return (
    <Callout tone="warning">
      <More label={`${counted(skipped.length, 'specimen')} left out`} open={skipped.length < 4}>
        <ul className="photo-skipped">
          {skipped.map(({ name, message }) => (
            <li key={name}>{message}</li>
          ))}
        </ul>
      </More>
    </Callout>
  );
}
