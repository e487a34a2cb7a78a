import {
  alignmentSourceOf,
  entrantsTo,
  hasOpenHoles,
  requireNoHoles,
  type Entrants,
} from '../../../core/features/align/aligned-set.ts';
import { materialOf } from '../../../core/features/align/material.ts';
import type { AlignmentSettings } from '../../../core/features/align/settings.ts';
import { rememberLast } from '../../../core/model/remember.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { editSettings } from '../../document/project.ts';
import { derive } from '../../engine/derive.ts';
import { question } from '../../engine/question.ts';
import { slidEntrants } from '../slide/slid.ts';

export type HoleChoice = Pick<AlignmentSettings, 'missing' | 'nearest' | 'mirror'>;

export const aboutHoles = question<Pick<Entrants, 'holed'>, HoleChoice>();

const entrantsOf = rememberLast(entrantsTo);

/** It never has a value: an answer changes the settings, after which the alignment no longer waits for it. */
const holeAnswer = derive({
  source: ({ study, alignment }) => entrantsOf(study, alignment),
  async compute(entrants, { signal }) {
    const choice = await aboutHoles.ask({ holed: entrants.holed }, signal);
    if (choice) editSettings('choose what to do about missing landmarks', 'alignment', choice);
    return requireNoHoles(entrants);
  },
});

const sourceOf = rememberLast(alignmentSourceOf);

export const aligned = derive({
  label: 'Aligning',
  source(project, get) {
    const { study, alignment } = project;
    if (hasOpenHoles(entrantsOf(study, alignment))) get(holeAnswer);
    return sourceOf(study, alignment, slidEntrants(project, get));
  },
  compute: (source, task) => pool.run('align.alignStudy', source, task),
});

/** What analyses are run on. */
export const material = derive({
  source: ({ study: { table, template, space } }, get) => ({ set: get(aligned), table, template, space }),
  make: ({ set, ...study }) => materialOf(set, study),
});

/** Changes the settings. Once the study has been aligned, the result follows them. */
export function changeAlignment(label: string, fields: Partial<AlignmentSettings>): void {
  editSettings(label, 'alignment', fields);
  if (aligned.look().status.old) void aligned.start();
}
