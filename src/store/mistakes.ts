import { useMemo } from 'react';
import type { MistakeReport } from '../core/mistakes/find-mistakes.ts';
import type { Finding } from '../core/mistakes/finding.ts';
import type { Configuration } from '../core/model/configuration.ts';
import { DataError } from '../core/model/data-error.ts';
import type { AlignmentSettings } from '../core/model/sections/alignment.ts';
import { includedSpecimens, type Study } from '../core/model/study.ts';
import type { Curve } from '../core/model/template.ts';
import { isBlank } from '../core/shape/aligned-set.ts';
import { pool } from '../workers/browser-pool.ts';
import { messageOf } from './notices.ts';
import { currentProject, currentStudy, editSettings, useStudy } from './project.ts';
import { createResultStore, sameSource } from './results.ts';
import { runTask } from './tasks.ts';

export interface CheckSource {
  readonly specimens: readonly (Configuration & { readonly name: string })[];
  readonly curves: readonly Curve[];
}

/** What the search found, or why the study cannot be searched. */
export type CheckOutcome = { readonly report?: MistakeReport; readonly refusal?: string };

const useCheckResult = createResultStore<CheckOutcome, CheckSource>();

function sourceOf(study: Study): CheckSource {
  const started = includedSpecimens(study).filter((specimen) => !isBlank(specimen));
  return {
    specimens: started.map(({ name, dims, coordinates }) => ({ name, dims, coordinates })),
    curves: study.template.curves,
  };
}

/** The latest search, the specimens that it looked at, and whether they have changed since. */
export function useCheck() {
  const result = useCheckResult((state) => state.result);
  const study = useStudy();
  return useMemo(
    () => ({
      ...result?.value,
      specimens: result?.source.specimens ?? [],
      current: result !== undefined && sameSource(result.source, sourceOf(study)),
    }),
    [result, study],
  );
}

const isCurrent = () => sameSource(useCheckResult.getState().result?.source, sourceOf(currentStudy()));

let running = false;

/** Searches the digitised landmarks for mistakes, unless the last search still holds. */
export async function ensureChecked(): Promise<void> {
  if (running) return;
  running = true;
  try {
    while (!isCurrent()) {
      const source = sourceOf(currentStudy());
      const value = await runTask('Looking for mistakes', (task) =>
        pool.run('shape.check', source, task).then(
          (report): CheckOutcome => ({ report }),
          (error: unknown) => (error instanceof DataError ? { refusal: messageOf(error) } : Promise.reject(error)),
        ),
      );
      if (!value) return;
      useCheckResult.setState({ result: { value, source } });
    }
  } finally {
    running = false;
  }
}

type Acceptance = AlignmentSettings['accepted'][number];

/** A finding in terms that outlast a change of the study's order. */
export function acceptanceOf(specimen: string, { kind, landmarks }: Finding, { template }: Study): Acceptance {
  return { specimen, kind, landmarks: landmarks.map((landmark) => template.landmarks[landmark]?.name ?? '') };
}

export function acceptFinding(specimen: string, finding: Finding): void {
  const { study, alignment } = currentProject();
  const accepted = [...alignment.accepted, acceptanceOf(specimen, finding, study)];
  editSettings(`accept "${specimen}" as it is`, 'alignment', { accepted });
}
