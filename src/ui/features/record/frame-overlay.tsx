import { Clapperboard } from 'lucide-react';
import { useLayoutEffect, useRef } from 'react';
import { useSettings } from '../../../store/document/project.ts';
import { preparedWarp } from '../../../store/features/record/prepared-warp.ts';
import { Button, Empty } from '../../controls/index.ts';
import './record.css';

/** Gives the view the movie's shape and background, so that what is on screen is what is recorded. */
export function FrameOverlay() {
  const { width, height, background, transparent } = useSettings('recording').output;
  const error = preparedWarp.use().reason;
  const marker = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const { style } = marker.current?.closest<HTMLElement>('.view') ?? {};
    style?.setProperty('--frame-aspect', `${width / height}`);
    style?.setProperty('--frame-colour', background);
  }, [width, height, background]);
  return (
    <div ref={marker} className="cover movie-frame" data-transparent={transparent} data-failed={error !== undefined}>
      {error && (
        <Empty icon={Clapperboard} title="Nothing to record">
          <p>{error}</p>
          <Button onClick={() => preparedWarp.start()}>Try again</Button>
        </Empty>
      )}
    </div>
  );
}
