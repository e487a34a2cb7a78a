import { formatLandmarkList } from '../../../model/landmark-list.ts';
import type { MistakeReport } from './find-mistakes.ts';

/** Indices of the specimens, the farthest from the mean first. */
export function rankingOf({ distanceToMean }: MistakeReport): number[] {
  return [...distanceToMean.keys()].sort((a, b) => (distanceToMean[b] || 0) - (distanceToMean[a] || 0));
}

/** Headings, then the ranked specimens: one row for each finding, or one without. */
export function findingTable(report: MistakeReport, names: readonly string[]): (string | number)[][] {
  const rows = rankingOf(report).flatMap((specimen) => {
    const start = [names[specimen], report.distanceToMean[specimen]];
    const own = report.findings.filter((finding) => finding.specimen === specimen);
    if (own.length === 0) return [[...start, '', '', '']];
    return own.map(({ kind, landmarks, message }) => [...start, kind, formatLandmarkList(landmarks), message]);
  });
  return [['name', 'distanceToMean', 'kind', 'landmarks', 'message'], ...rows];
}
