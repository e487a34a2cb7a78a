import { useMemo } from 'react';
import { includedSpecimens, type Specimen } from '../core/model/study.ts';
import { currentStudy, useStudy } from './project.ts';

/** What goes into the alignment: the included specimens, each in its own space. */
export const analysedSpecimens = (): readonly Specimen[] => includedSpecimens(currentStudy());

export function useAnalysedSpecimens(): readonly Specimen[] {
  const study = useStudy();
  return useMemo(() => includedSpecimens(study), [study]);
}
