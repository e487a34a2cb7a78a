import type { Finding } from '../../../core/features/align/mistakes/finding.ts';
import type { AlignmentSettings } from '../../../core/features/align/settings.ts';
import { isBlank } from '../../../core/model/configuration.ts';
import { rememberLast } from '../../../core/model/remember-last.ts';
import { includedSpecimens, type Study } from '../../../core/model/study.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { currentProject, editSettings } from '../../document/project.ts';
import { derive } from '../../engine/derive.ts';

const sourceOf = rememberLast((study: Study) => ({
  specimens: includedSpecimens(study)
    .filter((specimen) => !isBlank(specimen))
    .map(({ name, dims, coordinates }) => ({ name, dims, coordinates })),
  curves: study.template.curves,
}));

/** The search for mistakes in the digitised landmarks, with the specimens as it saw them. */
export const mistakeSearch = derive({
  label: 'Looking for mistakes',
  source: ({ study }) => sourceOf(study),
  compute: async (source, task) => ({
    report: await pool.run('align.check', source, task),
    specimens: source.specimens,
  }),
});

const NO_SPECIMENS: ReturnType<typeof sourceOf>['specimens'] = [];

/** The latest search, which stays on show while the next one runs. */
export function useCheck() {
  const { value, old, reason, state } = mistakeSearch.use();
  const { report, specimens = NO_SPECIMENS } = value ?? (reason ? undefined : old) ?? {};
  return { report, specimens, refusal: reason, current: state === 'current' };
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
