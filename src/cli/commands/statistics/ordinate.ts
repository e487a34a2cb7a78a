import { includedSpecimens } from '../../../core/model/study.ts';
import { alignTo } from '../../../core/shape/align-to.ts';
import { meanShape } from '../../../core/shape/procrustes.ts';
import { projectShapes } from '../../../core/stats/ordination.ts';
import * as jobs from '../../../workers/jobs/statistics.ts';
import { thisThread } from '../../../workers/node-pool.ts';
import { UsageError } from '../../command.ts';
import { loadStudy } from '../../input.ts';
import { deliver } from './deliver.ts';
import { blaming, loadSample } from './load-sample.ts';
import type { SampleFlags } from './options.ts';

type Flags = SampleFlags & jobs.OrdinateOptions & { readonly project?: string };

export async function ordinate(files: string[], flags: Flags): Promise<void> {
  const { project } = flags;
  if (project !== undefined && flags.sizeCorrected)
    throw new UsageError('--project does not go with --size-corrected.');
  const { sample, run } = await loadSample(files, flags);
  const visitors = project === undefined ? [] : includedSpecimens(await loadStudy(project, flags));
  const space = run(() => jobs.ordinate({ ...flags, sample: sample() }, thisThread));
  const { names, labels, variance, proportion, scores, heldOutScores, warnings } = space;
  const placed = blaming([project], () =>
    projectShapes(
      space,
      flags.aligned ? visitors : alignTo(visitors, meanShape(sample().shapes), { tangent: true }).aligned,
    ),
  );
  const projected = project === undefined ? undefined : { names: visitors.map(({ name }) => name), scores: placed };

  let sum = 0;
  const rows = Array.from(variance.subarray(0, 10), (own, at) => [
    labels[at] ?? `PC${at + 1}`,
    own,
    100 * proportion[at],
    (sum += 100 * proportion[at]),
  ]);
  const title = variance.length > rows.length ? `The first ${rows.length} of ${variance.length} axes` : 'Axes';
  await deliver(flags, {
    report: { names, variance, proportion, scores, heldOutScores, projected },
    shown: [{ title, columns: ['Axis', 'Variance', '%', 'Cumulative %'], rows }],
    saved: {
      columns: ['specimen', ...labels, ...(heldOutScores ? labels.map((label) => `${label} held out`) : [])],
      rows: [
        ...names.map((name, at) => [name, ...scores[at], ...(heldOutScores?.[at] ?? [])]),
        ...visitors.map(({ name }, at) => [name, ...placed[at], ...(heldOutScores ? placed[at] : [])]),
      ],
    },
    warnings,
  });
}
