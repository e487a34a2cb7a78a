import { Clapperboard, DiamondPlus, Pause, Play, SkipBack } from 'lucide-react';
import { useEffect, useState, type KeyboardEvent, type PointerEvent } from 'react';
import { MOVIE_FORMATS } from '../../../core/features/record/params.ts';
import { roundLength } from '../../../core/geometry/extent.ts';
import { indicesUpTo } from '../../../core/model/configuration.ts';
import { RECORDING } from '../../../scene/features/record/made-files.ts';
import { useProject, useSettings } from '../../../store/document/project.ts';
import { attempt } from '../../../store/engine/notices.ts';
import { useTasks } from '../../../store/engine/tasks.ts';
import { addKey, loadKeys, useOpenedKeys } from '../../../store/features/record/camera-keys.ts';
import {
  currentFrame,
  frameCountOf,
  showFrame,
  togglePlay,
  usePlayback,
} from '../../../store/features/record/playback.ts';
import { useShownWarp } from '../../../store/features/record/prepared-warp.ts';
import { Button, IconButton } from '../../controls/index.ts';
import { saveWarpMovie } from './movie-dialog.tsx';
import { TimelineKeys } from './timeline-keys.tsx';

interface Ruling {
  /** Seconds across the track. */
  span: number;
  frames: number;
  frameRate: number;
}

/** Seconds on show while nothing moves, so that there is room to put keys. */
const EMPTY_SPAN = 4;

const share = (time: number, span: number) => `${(100 * time) / span}%`;

/** The only part that renders on every frame. */
function Scrubber({ span, frames, frameRate }: Ruling) {
  const time = usePlayback((state) => state.time);
  const last = Math.round(span * frameRate);
  const go = (frame: number) => showFrame(Math.min(last, frame));
  function scrub({ currentTarget, clientX, pointerId }: PointerEvent) {
    const { left, width } = currentTarget.getBoundingClientRect();
    if (currentTarget.hasPointerCapture(pointerId)) go(Math.round(((clientX - left) / width) * span * frameRate));
  }
  function onKeyDown(event: KeyboardEvent) {
    const [now, step] = [currentFrame(), event.shiftKey ? Math.round(frameRate) : 1];
    const frame = { ArrowLeft: now - step, ArrowRight: now + step, Home: 0, End: frames - 1 }[event.key];
    if (frame === undefined) return;
    event.preventDefault();
    go(frame);
  }
  return (
    <div
      className="timeline-scrubber"
      role="slider"
      tabIndex={0}
      aria-label="Playhead"
      aria-valuemin={0}
      aria-valuemax={last}
      aria-valuenow={Math.round(time * frameRate)}
      aria-valuetext={`${time.toFixed(2)} seconds`}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        scrub(event);
      }}
      onPointerMove={scrub}
      onKeyDown={onKeyDown}
    >
      <div className="playhead" style={{ left: share(Math.min(time, span), span) }} />
    </div>
  );
}

function Clock({ frames, frameRate }: Omit<Ruling, 'span'>) {
  const time = usePlayback((state) => state.time);
  return (
    <span className="timeline-clock" title={`Frame ${Math.round(time * frameRate)}`}>
      {time.toFixed(2)} <span className="muted">/ {(frames / frameRate).toFixed(2)} s</span>
    </span>
  );
}

export function Timeline() {
  const { opened } = useOpenedKeys();
  useEffect(() => attempt(() => opened && loadKeys(opened)), [opened]);
  const { camera, output } = useSettings('recording');
  const { frameRate, startTime } = output;
  const frames = useProject(({ project }) => frameCountOf(project));
  const playing = usePlayback((state) => state.playing);
  const warp = useShownWarp();
  const recording = useTasks(({ tasks }) => tasks.some(({ label }) => label === RECORDING));
  const [heldSpan, holdSpan] = useState<number>();
  const lastKey = camera.keys.at(-1)?.time;
  const span =
    heldSpan ??
    Math.max(frames / frameRate, lastKey === undefined ? 0 : 1.2 * lastKey + 1, frames > 1 ? 0 : EMPTY_SPAN);
  const tick = roundLength(span / 4);
  return (
    <div className="timeline" role="group" aria-label="Timeline">
      <div className="transport">
        <div>
          <IconButton icon={SkipBack} label="Go to the start" keys="Home" onClick={() => showFrame(0)} />
          <IconButton
            icon={playing ? Pause : Play}
            label={playing ? 'Pause' : 'Play'}
            keys="Space"
            disabled={!warp}
            onClick={togglePlay}
          />
          <IconButton icon={DiamondPlus} label="Add a camera key" keys="a" disabled={!warp} onClick={addKey} />
        </div>
        <Clock frames={frames} frameRate={frameRate} />
      </div>
      <div className="timeline-track">
        <div
          className="timeline-movie"
          style={{
            left: share(Math.min(startTime, span), span),
            right: share(Math.max(0, span - frames / frameRate), span),
          }}
        />
        {indicesUpTo(Math.floor(span / tick + 1e-9) + 1).map((at) => (
          <span key={at} className="timeline-tick" style={{ left: share(at * tick, span) }}>
            {+(at * tick).toPrecision(6)} s
          </span>
        ))}
        <Scrubber span={span} frames={frames} frameRate={frameRate} />
        {warp && camera.keys.length > 0 && <TimelineKeys warp={warp} span={span} holdSpan={holdSpan} />}
      </div>
      <Button
        variant="primary"
        icon={Clapperboard}
        keys="r"
        tip="Draw every frame and save the movie. Its settings are under Movie."
        disabled={!warp || recording}
        onClick={saveWarpMovie}
      >
        Record {MOVIE_FORMATS[output.format].label}
      </Button>
    </div>
  );
}
