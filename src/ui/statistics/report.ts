import { DataError } from '../../core/model/data-error.ts';
import type { Project } from '../../core/model/project.ts';
import type { AlignedSet } from '../../core/shape/aligned-set.ts';
import type { Sample } from '../../core/stats/sample.ts';
import type { ReportPart } from '../explore/report/report-page.ts';
import { analysisNumbered, KINDS, materialOf } from './results.ts';

/** Every test and classifier that is fully set up, brought up to date. One that fails stops the report. */
export async function reportedAnalyses(
  { study, statistics }: Project,
  set: AlignedSet,
  sample: Sample,
): Promise<ReportPart[]> {
  const material = materialOf(set, sample, study.template);
  const results: ReportPart[] = [];
  for (const settings of statistics.analyses) {
    const [kind, source] = [KINDS[settings.kind], { ...material, settings }];
    if (kind.lacking(source)) continue;
    const { value, error } = await analysisNumbered(settings.id).ensure(source);
    if (!value) throw new DataError(`the report was not written. Mend or remove "${kind.titleOf(settings)}". ${error}`);
    results.push(value.findings);
  }
  return results;
}
