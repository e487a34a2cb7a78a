import { useFrame } from '@react-three/fiber';
import { useCallback, useEffect, useMemo } from 'react';
import { currentProject, useProject, useSettings } from '../../../store/document/project.ts';
import {
  currentTime,
  followCamera,
  positionAt,
  seek,
  stop,
  usePlayback,
} from '../../../store/features/record/playback.ts';
import { useShownWarp, type PreparedWarp } from '../../../store/features/record/prepared-warp.ts';
import { currentRecording } from '../../../store/features/record/recording.ts';
import { useView } from '../../../store/view/view.ts';
import { Framing, Shown } from '../../objects/components.tsx';
import { redraw, usePainter, type Painter } from '../../view/frames.ts';
import { inkOn, paintCaption, pictureScale } from './backdrop.ts';
import { letterFrame } from './legend.ts';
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
      letterFrame({ context, width, height, ink: inkOn(backdrop.background) }, warp, look, view, currentPosition());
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
