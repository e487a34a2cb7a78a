import { useMemo } from 'react';
import { includedSpecimens, type Specimen } from '../core/model/study.ts';
import { currentProject, currentStudy, useStudy } from './project.ts';
import { slidSpecimens, useSlid } from './slid-layer.ts';

/** What goes into the alignment: the included specimens, each in its own space, slid if the user has asked for that. */
export function analysedSpecimens(): readonly Specimen[] {
  return slidSpecimens(currentProject()) ?? includedSpecimens(currentStudy());
}

export function useAnalysedSpecimens(): readonly Specimen[] {
  const [study, { specimens }] = [useStudy(), useSlid()];
  return useMemo(() => specimens ?? includedSpecimens(study), [specimens, study]);
}
