import { withCarriedPoints } from '../../../core/features/digitise/specimen-curves.ts';
import { isMissing, placedLandmarks } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { emptyLandmarks } from '../../../core/model/placement.ts';
import { hasMesh, includedSpecimens, withSpecimen, type Specimen, type Study } from '../../../core/model/study.ts';
import { capitalised, counted } from '../../../core/model/wording.ts';
import { param, type Values } from '../../../core/params/param.ts';
import { PATCH_ROUNDS, type Patched } from '../../../core/sliding/patch.ts';
import { semilandmarksOf } from '../../../core/sliding/plan.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { affordableThreads } from '../../../workers/features/slide/worker-crew.ts';
import { handleOf } from '../../document/files.ts';
import { runBatch } from '../../engine/batch.ts';
import { progressOf } from '../../view/specimen-list.ts';

/** The semilandmarks that an atlas has to give. */
const carriedBy = ({ template }: Study, atlas: Specimen) =>
  placedLandmarks(atlas).filter((landmark) => template.landmarks[landmark].kind !== 'fixed');

/** The specimens with a mesh, four landmarks to go by and a semilandmark to carry, the fullest first. */
export const possibleAtlases = (study: Study): Specimen[] =>
  study.specimens
    .filter((each) => hasMesh(each) && progressOf(each).placed > 4 && carriedBy(study, each).length > 0)
    .sort((a, b) => progressOf(b).placed - progressOf(a).placed);

/** The semilandmarks that a patch would set. Locked ones, and those marked as absent, are left alone. */
function openSlots(specimen: Specimen, carry: readonly number[], replace: boolean): number[] {
  const spared = new Set([...(specimen.locked ?? []), ...(specimen.skipped ?? [])]);
  return carry.filter((landmark) => !spared.has(landmark) && (replace || isMissing(specimen, landmark)));
}

/** The specimens that want points, and of those the ones that lack a mesh or the landmarks to go by. */
export function patchCandidates(
  study: Study,
  atlas: Specimen,
  replace: boolean,
): { ready: Specimen[]; unready: Specimen[] } {
  const carry = carriedBy(study, atlas);
  const [ready, unready]: Specimen[][] = [[], []];
  for (const specimen of includedSpecimens(study)) {
    const slots = specimen.name === atlas.name ? [] : openSlots(specimen, carry, replace);
    if (slots.length === 0) continue;
    const shared = placedLandmarks(emptyLandmarks(specimen, slots)).filter((landmark) => !isMissing(atlas, landmark));
    (hasMesh(specimen) && shared.length >= 4 ? ready : unready).push(specimen);
  }
  return { ready, unready };
}

export const patchParams = {
  replace: param.switch(false, {
    label: 'Replace placed semilandmarks',
    help: 'Off, only empty slots are filled. Locked points always stay.',
  }),
  relax: param.number(PATCH_ROUNDS, {
    label: 'Relaxing rounds',
    help: 'Rounds of sliding against the atlas; 0 leaves the points where they land',
    whole: true,
    min: 0,
    max: 100,
  }),
};

/** Carries the atlas's semilandmarks to every specimen that is ready. */
export function patchStudy({ name }: Specimen, { replace, relax }: Values<typeof patchParams>): Promise<void> {
  function atlasIn({ specimens }: Study): Specimen {
    const atlas = specimens.find((each) => each.name === name);
    if (!atlas || !hasMesh(atlas)) throw new DataError(`the atlas "${name}", or its mesh, is no longer in the study.`);
    return atlas;
  }
  return runBatch<Patched>({
    label: 'Carrying the atlas',
    edit: 'carry the atlas',
    pending: (study) => patchCandidates(study, atlasIn(study), replace).ready,
    async begin(study, [first], { signal }) {
      const { template } = study;
      const atlas = atlasIn(study);
      const carry = carriedBy(study, atlas);
      const slotsOf = (specimen: Specimen) => openSlots(specimen, carry, replace);
      const meshOf = ({ surface }: Specimen) => handleOf(surface!.file);
      const { curves } = semilandmarksOf(template);
      const input = { shapes: [first], atlas, mesh: meshOf(atlas), carry, curves, relax };
      const ready = await pool.run('slide.readAtlas', input, { signal });
      const warnings = new Set(ready.warnings);
      return {
        most: affordableThreads(template.landmarks.length),
        job: (specimen, options) =>
          pool.run(
            'slide.patch',
            { shape: emptyLandmarks(specimen, slotsOf(specimen)), mesh: meshOf(specimen), atlas: ready },
            options,
          ),
        apply(now, specimen, { shape, doubts, warnings: own }) {
          for (const warning of own) warnings.add(warning);
          return withSpecimen(now, specimen.name, (each) =>
            withCarriedPoints(each, template, shape, slotsOf(each), doubts),
          );
        },
        report: (done) => ({
          text: `Carried the atlas to ${counted(done, 'specimen')}.`,
          remarks: [...warnings].map(capitalised),
        }),
      };
    },
  });
}
