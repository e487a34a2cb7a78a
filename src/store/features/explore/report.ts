import { gatherReport, type ReportChoices, type Reporter } from '../../../core/report/gather.ts';
import type { StudyReport } from '../../../core/report/page.ts';
import { bytesOf } from '../../document/files.ts';
import { currentProject } from '../../document/project.ts';
import { aligned, material } from '../align/aligned.ts';
import { ensureResult } from '../statistics/results.ts';
import { useExplorationView } from './view.ts';

/** The report of the project as it is, brought up to date. Results that are current already are not run again. */
export async function currentReport(choices: ReportChoices, pictures?: Reporter['pictures']): Promise<StudyReport> {
  const of = await material.ensure();
  const project = currentProject();
  const prepared = { set: await aligned.ensure(), material: of, slid: of.slid ? project.slid : undefined };
  const report = await gatherReport(project, prepared, choices, {
    date: Date.now(),
    view: useExplorationView.getState(),
    // The morphospace on screen places its visitors apart, and must keep its own result.
    run: (request, key) => ensureResult({ ...request, key: request.options.project ? 'report' : key }),
    read: bytesOf,
    pictures,
  });
  // Its parts must all be of one state of the study.
  return material.look().status.value === of ? report : currentReport(choices, pictures);
}
