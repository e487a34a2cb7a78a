import { useMemo } from 'react';
import { create } from 'zustand';
import type { AlignmentSettings } from '../core/model/sections/alignment.ts';
import type { Specimen } from '../core/model/study.ts';
import { alignmentSourceOf, holedSpecimens, type AlignedSet, type AlignmentSource } from '../core/shape/aligned-set.ts';
import { pool } from '../workers/browser-pool.ts';
import { analysedSpecimens, useAnalysedSpecimens } from './analysed-specimens.ts';
import { currentProject, editSettings, onProjectReplaced, useSettings, useStudy } from './project.ts';
import { createResultStore, sameSource } from './results.ts';
import { ensureSlid, slidLayerState, useSlid } from './slid-layer.ts';
import { runTask } from './tasks.ts';

export const useAlignment = createResultStore<AlignedSet, AlignmentSource>();

function currentSource(): AlignmentSource {
  const { study, alignment } = currentProject();
  return alignmentSourceOf(analysedSpecimens(), study.template, alignment, study.specimens);
}

/** The aligned set, if there is one and nothing that it was computed from has changed. */
export function currentAlignedSet(): AlignedSet | undefined {
  const { result } = useAlignment.getState();
  if (slidLayerState(currentProject()) === 'stale') return undefined;
  return result && sameSource(result.source, currentSource()) ? result.value : undefined;
}

export function useAlignmentSource(): AlignmentSource {
  const specimens = useAnalysedSpecimens();
  const study = useStudy();
  const settings = useSettings('alignment');
  return useMemo(
    () => alignmentSourceOf(specimens, study.template, settings, study.specimens),
    [specimens, study, settings],
  );
}

/** The latest aligned set, and whether the study or the settings have changed since. */
export function useAlignedSet(): { readonly set?: AlignedSet; readonly outOfDate: boolean } {
  const result = useAlignment((state) => state.result);
  const source = useAlignmentSource();
  const stale = useSlid().state === 'stale';
  return useMemo(
    () => ({ set: result?.value, outOfDate: result !== undefined && (stale || !sameSource(result.source, source)) }),
    [result, source, stale],
  );
}

export type HoleChoice = Pick<AlignmentSettings, 'missing' | 'nearest' | 'mirror'>;

/** Open while an alignment waits to be told what to do about missing landmarks. */
export interface HoleQuestion {
  readonly specimens: readonly Specimen[];
  /** Without a choice, the alignment is called off. */
  answer(choice?: HoleChoice): void;
}

export const useHoleQuestion = create<{ readonly question?: HoleQuestion }>(() => ({}));

function askAboutHoles(specimens: readonly Specimen[]): Promise<HoleChoice | undefined> {
  return new Promise((resolve) => {
    useHoleQuestion.getState().question?.answer();
    function answer(choice?: HoleChoice) {
      useHoleQuestion.setState({ question: undefined });
      resolve(choice);
    }
    useHoleQuestion.setState({ question: { specimens, answer } });
  });
}

onProjectReplaced(() => useHoleQuestion.getState().question?.answer());

async function alignAfresh(): Promise<AlignedSet | undefined> {
  const holed = holedSpecimens(currentSource());
  if (holed.length > 0 && currentProject().alignment.missing === 'ask') {
    const choice = await askAboutHoles(holed);
    if (!choice) return undefined;
    editSettings('choose what to do about missing landmarks', 'alignment', choice);
  }
  if (!(await ensureSlid())) return undefined;
  const source = currentSource();
  const value = await runTask('Aligning', (task) => pool.run('shape.alignStudy', source, task));
  if (!value) return undefined;
  useAlignment.setState({ result: { value, source } });
  // An edit made meanwhile must not be handed on as aligned.
  return currentAlignedSet() ?? alignAfresh();
}

let running: Promise<AlignedSet | undefined> | undefined;

/**
 * The aligned set of the study as it is now, aligning first if need be. The same object comes back for as long as it
 * holds. Gives undefined if the user cancels or the study cannot be aligned; the user has then been told why.
 */
export function ensureAligned(): Promise<AlignedSet | undefined> {
  const set = currentAlignedSet();
  if (set) return Promise.resolve(set);
  running ??= alignAfresh().finally(() => (running = undefined));
  return running;
}
