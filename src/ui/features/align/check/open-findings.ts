import { useMemo } from 'react';
import { sameSource } from '../../../../core/model/sameness.ts';
import { useSettings, useStudy } from '../../../../store/document/project.ts';
import { acceptanceOf, useCheck } from '../../../../store/features/align/mistakes.ts';

/** The findings that the user has not accepted, those of the oddest specimens first. */
export function useOpenFindings() {
  const { report, specimens } = useCheck();
  const study = useStudy();
  const { accepted } = useSettings('alignment');
  return useMemo(() => {
    if (!report) return [];
    const open = report.findings.filter((finding) => {
      const acceptance = acceptanceOf(specimens[finding.specimen].name, finding, study);
      return !accepted.some((each) => sameSource(each, acceptance));
    });
    return open.sort((a, b) => report.distanceToMean[b.specimen] - report.distanceToMean[a.specimen]);
  }, [report, specimens, study, accepted]);
}
