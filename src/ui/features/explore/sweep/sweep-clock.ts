import { useEffect, useMemo } from 'react';
import type { Explored } from '../../../../core/features/explore/explored.ts';
import { PLAIN_PCA } from '../../../../core/features/explore/params.ts';
import type { SweepSettings } from '../../../../core/features/explore/settings.ts';
import { sweepOf, windowOf, type Sweep } from '../../../../core/features/explore/sweep/sweep-data.ts';
import { pictureUrl } from '../../../../core/formats/data-url.ts';
import { clamped, spanOf } from '../../../../core/geometry/extent.ts';
import type { TimeWindow } from '../../../../core/stats/sweep/window-means.ts';
import { blobOf, bytesOf } from '../../../../store/document/files.ts';
import { derive } from '../../../../store/engine/derive.ts';
import { editExploration, exploring, useExploration } from '../../../../store/features/explore/explored.ts';
import { useExplorationView } from '../../../../store/features/explore/view.ts';

export interface Swept {
  readonly explored: Explored;
  readonly sweep: Sweep;
}

const backdrop = derive({
  source: ({ exploration: { sweep } }) => (sweep.image && blobOf(sweep.image.file) ? sweep.image.file : undefined),
  compute: (file) => bytesOf(file).then((bytes) => bytes && pictureUrl(bytes)),
});

export function useSweep(): { readonly swept?: Swept; readonly error?: string } {
  const { value: explored, reason: error } = exploring.use(PLAIN_PCA);
  const settings = useExploration('sweep');
  const imageUrl = backdrop.use().value;
  const swept = useMemo(
    () => explored && { explored, sweep: sweepOf(explored.sample, explored.space, settings, imageUrl) },
    [explored, settings, imageUrl],
  );
  return { swept, error };
}

export function editSweep(fields: Partial<SweepSettings>, merge?: string): void {
  editExploration('change the sweep', 'sweep', fields, merge);
}

export function currentWindow(sweep: Sweep, clock = useExplorationView.getState().clock): TimeWindow {
  return windowOf(sweep, clock?.time === sweep.time.name ? clock.position : undefined);
}

export function useWindow(sweep: Sweep): TimeWindow {
  const clock = useExplorationView((view) => view.clock);
  return useMemo(() => currentWindow(sweep, clock), [sweep, clock]);
}

/** Puts the window somewhere, and stops it there. */
export function moveWindow({ time }: Sweep, position: number): void {
  useExplorationView.setState({ clock: { time: time.name, position }, playing: false });
}

/** Moves the window to the next time that a specimen has, forward or back. */
export function stepWindow(sweep: Sweep, direction: number): void {
  const { position } = currentWindow(sweep);
  const ahead = sweep.shown.map((at) => sweep.time.values[at]).filter((time) => direction * (time - position) > 0);
  const next = ahead.sort((a, b) => direction * (a - b)).at(0);
  if (next !== undefined) moveWindow(sweep, next);
}

export const togglePlaying = (): void => useExplorationView.setState(({ playing }) => ({ playing: !playing }));

/** While playing, runs the window from the first time to the last, and stops there. */
export function usePlayback(sweep: Sweep): void {
  const playing = useExplorationView((view) => view.playing);
  useEffect(() => {
    if (!playing) return;
    const { timeExtent, time, settings } = sweep;
    const { position } = currentWindow(sweep);
    const from = position >= timeExtent[1] ? timeExtent[0] : position;
    let started: number | undefined;
    let request = requestAnimationFrame(function advance(now) {
      const elapsed = (now - (started ??= now)) / 1000;
      const next = clamped(from + (spanOf(timeExtent) * elapsed) / settings.seconds, timeExtent);
      if (next >= timeExtent[1]) return moveWindow(sweep, next);
      useExplorationView.setState({ clock: { time: time.name, position: next } });
      request = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(request);
  }, [playing, sweep]);
  useEffect(() => () => useExplorationView.setState({ playing: false }), []);
}
