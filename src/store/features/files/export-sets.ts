import { alignedStudy } from '../../../core/features/align/aligned-study.ts';
import { slidSpecimens } from '../../../core/features/slide/source.ts';
import { exportedFiles, FOR_R } from '../../../core/formats/export.ts';
import { photoSize } from '../../../core/formats/photo-size.ts';
import { includedSpecimens, type Study } from '../../../core/model/study.ts';
import { param, type Values } from '../../../core/params/param.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { blobSource } from '../../../workers/channel/job-context.ts';
import { blobOf, handleOf } from '../../document/files.ts';
import { currentProject, currentStudy } from '../../document/project.ts';
import { runOnce } from '../../engine/tasks.ts';
import { aligned } from '../align/aligned.ts';
import { describeDropped, slid } from '../slide/slid.ts';

export const EXPORTED_SETS = {
  digitised: { label: 'Digitised', help: 'As placed, each specimen in its own space.' },
  slid: { label: 'Slid', help: 'After sliding, each specimen in its own space.' },
  aligned: { label: 'Aligned', help: 'Procrustes coordinates, with the settings of the Align step.' },
};

export const exportParams = {
  set: param.choice(EXPORTED_SETS, { label: 'Set', help: 'Which coordinates to write', segmented: true }),
  /** A landmark format's id, or `FOR_R`. The study decides which are on offer. */
  format: param.choice<string>(
    { dta: '' },
    { label: 'Format', help: 'Numbers are written so that they read back exactly' },
  ),
  withExcluded: param.switch(true, { label: 'With the excluded specimens', help: 'No format marks them as excluded' }),
  withTables: param.switch(false, {
    label: 'With attribute and slider tables',
    help: 'As CSV files in the same zip, in the layout that geomorph takes',
  }),
  withOrigins: param.switch(false, {
    label: 'With each point’s origin',
    help: 'A table of where each point came from and whether it was reviewed. Opened with the landmarks, it restores both',
  }),
};

export type ExportChoice = Values<typeof exportParams>;

/** The chosen set as it stands; undefined if it has to be computed first. */
export function exportedStudy({ set, withExcluded }: ExportChoice): Study | undefined {
  const study = currentStudy();
  if (set === 'digitised') return withExcluded ? study : { ...study, specimens: includedSpecimens(study) };
  const { value: layer } = slid.look().status;
  if (set === 'slid') return layer && { ...study, specimens: slidSpecimens(currentProject(), layer) };
  const { value } = aligned.look().status;
  return value && alignedStudy(study, value);
}

/** Says which of the included specimens the chosen set lacks. */
export const absentFrom = ({ set }: ExportChoice): string[] =>
  set === 'digitised' ? [] : describeDropped(currentProject());

/** Of the photos that are at hand. */
export async function photoHeightsOf({ specimens }: Study): Promise<Map<string, number>> {
  const heights = new Map<string, number>();
  for (const { name, surface } of specimens) {
    if (surface?.kind !== 'photo' || !blobOf(surface.file)) continue;
    const size = await photoSize(blobSource(handleOf(surface.file))).catch(() => undefined);
    if (size) heights.set(name, size.height);
  }
  return heights;
}

/** Writes the chosen set in a worker, sliding or aligning first if need be. Undefined if the writing is cancelled or fails. */
export async function exportSet(choice: ExportChoice) {
  if (choice.set !== 'digitised') await { slid, aligned }[choice.set].ensure();
  const study = exportedStudy(choice);
  if (!study) return undefined;
  const { set, format, withTables, withOrigins } = choice;
  const stem = [currentProject().name, set !== 'digitised' && set, format === FOR_R && 'for R']
    .filter(Boolean)
    .join(' ');
  const absent = absentFrom(choice);
  return runOnce('Exporting', async ({ signal }) => {
    const options = { photoHeights: await photoHeightsOf(study), withTables, withOrigins };
    const warnings = [...absent, ...exportedFiles(study, format, stem, options).warnings];
    return { ...(await pool.run('files.write', { study, format, stem, options }, { signal })), warnings };
  });
}
