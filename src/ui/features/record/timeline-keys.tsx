import { useCallback, useRef, type KeyboardEvent, type PointerEvent } from 'react';
import type { CameraKey } from '../../../core/features/record/settings.ts';
import { keyAt, viewOfKey } from '../../../core/features/record/timeline.ts';
import { paintBackground } from '../../../scene/features/record/backdrop.ts';
import type { WarpPainter } from '../../../scene/features/record/warp-pictures.ts';
import { useProject, useSettings } from '../../../store/document/project.ts';
import { retimeKey } from '../../../store/features/record/camera-keys.ts';
import { currentTime, positionAt, seek, stop, usePlayback } from '../../../store/features/record/playback.ts';
import type { PreparedWarp } from '../../../store/features/record/prepared-warp.ts';
import { currentRecording } from '../../../store/features/record/recording.ts';
import { Preview, useWarpPainter } from './preview.tsx';

/** Pixels that a press may wander and still be a click. */
const SLACK = 4;

let drags = 0;

/** Moves the key under the playhead to the frame nearest `time`, unless another key has it. */
function moveKey(time: number, merge: string): void {
  const { camera, output } = currentRecording();
  const snapped = Math.max(0, Math.round(time * output.frameRate)) / output.frameRate;
  if (keyAt(camera.keys, snapped) < 0) retimeKey(snapped, merge);
}

function Thumbnail({ cameraKey, warp, painter }: { cameraKey: CameraKey; warp: PreparedWarp; painter: WarpPainter }) {
  const { look, output } = useSettings('recording');
  const position = useProject(({ project }) => positionAt(project, cameraKey.time));
  const { background } = output;
  const paint = useCallback(
    (context: OffscreenCanvasRenderingContext2D) => {
      const { width, height } = context.canvas;
      paintBackground(context, { background, transparent: false, caption: '' });
      painter.draw(context, look, viewOfKey(cameraKey, warp.anchor), position, { x: 0, y: 0, width, height });
    },
    [background, painter, look, cameraKey, warp, position],
  );
  return <Preview quiet label="" size={output} longest={128} paint={paint} />;
}

interface KeysProps {
  warp: PreparedWarp;
  /** Seconds across the track. */
  span: number;
  /** The track must not rescale under a drag. */
  holdSpan(span?: number): void;
}

/** The camera's keys as thumbnails on the track: click one to go to it, drag it or use the arrows to retime it. */
export function TimelineKeys({ warp, span, holdSpan }: KeysProps) {
  const { camera, output } = useSettings('recording');
  const chosen = usePlayback(({ time, playing }) => (playing ? -1 : keyAt(camera.keys, time)));
  const painter = useWarpPainter(warp);
  const lane = useRef<HTMLDivElement>(null);
  const drag = useRef<{ x: number; time: number; moved: boolean }>(undefined);

  function choose(time: number) {
    stop();
    seek(time);
  }
  function onPointerDown(event: PointerEvent, time: number) {
    if (event.button !== 0) return;
    // The lane takes the pointer, for keys change places as one passes another.
    lane.current?.setPointerCapture(event.pointerId);
    drag.current = { x: event.clientX, time, moved: false };
    drags++;
    holdSpan(span);
    choose(time);
  }
  function onPointerMove({ clientX, currentTarget }: PointerEvent) {
    const start = drag.current;
    if (!start || !(start.moved ||= Math.abs(clientX - start.x) > SLACK)) return;
    moveKey(start.time + ((clientX - start.x) / currentTarget.clientWidth) * span, `key drag ${drags}`);
  }
  function endDrag() {
    drag.current = undefined;
    holdSpan(undefined);
  }
  function onKeyDown(event: KeyboardEvent, time: number) {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    choose(time);
    moveKey(currentTime() + direction * (event.shiftKey ? 1 : 1 / output.frameRate), 'key nudge');
    const now = keyAt(currentRecording().camera.keys, currentTime());
    lane.current?.querySelectorAll('button')[now]?.focus();
  }

  return (
    <div ref={lane} className="timeline-keys" onPointerMove={onPointerMove} onLostPointerCapture={endDrag}>
      {camera.keys.map((key, at) => (
        <button
          key={at}
          type="button"
          aria-label={`Camera key ${at + 1}`}
          aria-pressed={at === chosen}
          title={`Key ${at + 1} at ${+key.time.toFixed(2)} s. Drag to retime.`}
          style={{ left: `${(100 * key.time) / span}%` }}
          onPointerDown={(event) => onPointerDown(event, key.time)}
          onClick={({ detail }) => detail === 0 && choose(key.time)}
          onKeyDown={(event) => onKeyDown(event, key.time)}
        >
          <Thumbnail cameraKey={key} warp={warp} painter={painter} />
        </button>
      ))}
    </div>
  );
}
