import { useFrame } from '@react-three/fiber';
import { useCallback, useEffect, useMemo } from 'react';
import { currentTime, followCamera, positionAt, seek, stop, usePlayback } from '../../store/playback.ts';
import { useShownWarp, type PreparedWarp } from '../../store/prepared-warp.ts';
import { currentProject, useProject, useSettings } from '../../store/project.ts';
import { currentRecording } from '../../store/recording.ts';
import { useView } from '../../store/view.ts';
import { redraw, usePainter, type Painter } from '../frames.ts';
import { Framing, Shown } from '../objects.tsx';
import { inkOn, paintCaption, pictureScale } from './backdrop.ts';
import { paintLegend, paintScaleBar } from './legend.ts';
import { WarpObject } from './warp-object.ts';

const currentPosition = () => positionAt(currentProject(), currentTime());

/** Frames the warp, and then lets the camera's keys have their say. */
function Camera({ warp }: { warp: PreparedWarp }) {
  useEffect(() => seek(currentTime()), [warp.space]);
  return <Framing space={warp.space} bounds={warp.bounds} steady />;
}

function LiveWarp({ warp }: { warp: PreparedWarp }) {
  const object = useMemo(() => new WarpObject(warp), [warp]);
  const { output } = useSettings('recording');
  // The view takes the movie's shape a moment after the step opens.
  const shaped = useView(
    ({ width, height }) =>
      Math.abs(width / output.width - height / output.height) < 2 / Math.min(output.width, output.height),
  );
  useFrame(({ size }) =>
    object.show(currentRecording().look, currentPosition(), pictureScale(size.width, size.height)),
  );
  const paint = useCallback<Painter>(
    (context, { view, width, height }) => {
      const { look, output: backdrop } = currentRecording();
      const lettering = {
        context,
        box: { x: 0, y: 0, width, height },
        scale: pictureScale(width, height),
        ink: inkOn(backdrop.background),
      };
      paintLegend(lettering, warp, look, currentPosition());
      paintScaleBar(lettering, warp, look, view, height);
      context.resetTransform();
      paintCaption(context, backdrop);
    },
    [warp],
  );
  usePainter(paint);
  return (
    <>
      <Shown object={object} />
      {shaped && <Camera warp={warp} />}
    </>
  );
}

/** The frame under the playhead, as the movie will have it. */
export function WarpScene() {
  const warp = useShownWarp();
  useEffect(() => {
    const endings = [usePlayback.subscribe(redraw), useProject.subscribe(redraw), followCamera(), stop];
    return () => endings.forEach((end) => end());
  }, []);
  return warp ? <LiveWarp warp={warp} /> : null;
}
