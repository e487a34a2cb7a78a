import type { Finding } from '../../../core/features/align/mistakes/finding.ts';
import { moved, movementOf, repaired } from '../../../core/features/align/mistakes/repair.ts';
import { evenSample } from '../../../core/features/align/mistakes/typical-shape.ts';
import type { AlignmentSettings } from '../../../core/features/align/settings.ts';
import { stemOf } from '../../../core/formats/names.ts';
import { transformOf } from '../../../core/geometry/transform.ts';
import { photoBounds, photoFrame } from '../../../core/image/photo-frame.ts';
import { median } from '../../../core/linalg/quantile.ts';
import { centroidSize, isBlank, placedLandmarks, pointOf } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { rememberLast } from '../../../core/model/remember.ts';
import { includedSpecimens, withSpecimen, type Specimen, type Study } from '../../../core/model/study.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { addFile, handleOf } from '../../document/files.ts';
import { currentProject, currentStudy, editSettings, editStudy } from '../../document/project.ts';
import { derive } from '../../engine/derive.ts';
import { notify } from '../../engine/notices.ts';
import { runTask, type TaskContext } from '../../engine/tasks.ts';
import { loadSurface, type LoadedMesh } from '../../view/surfaces.ts';
import { movedSurface } from './moved-surfaces.ts';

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

/** Landmarks within this share of their radius from a mesh were placed on it. */
const ON_SURFACE = 0.03;

function liesOn(specimen: Specimen, { index }: LoadedMesh): boolean {
  const placed = placedLandmarks(specimen);
  const gaps = evenSample(placed, 25).map((landmark) => index.closest(pointOf(specimen, landmark)).distance);
  return median(gaps) < (ON_SURFACE * centroidSize(specimen)) / Math.sqrt(placed.length);
}

/** A repair that moves the whole specimen takes its scan or photo along, as a copy, so the landmarks stay on it. */
async function repairedWithSurface(specimen: Specimen, finding: Finding, task: TaskContext): Promise<Specimen> {
  const { surface, scale = 1 } = specimen;
  const { repair } = finding;
  const alone = repaired(specimen, finding, currentStudy().template.curves);
  const transform = repair && movementOf(specimen, repair);
  if (!surface || !transform) return alone;
  const name = `${stemOf(surface.file.name)}-${repair.action === 'mirror' ? 'mirrored' : 'rescaled'}`;
  if (surface.kind === 'mesh') {
    const loaded = await loadSurface(surface);
    if (loaded.kind !== 'mesh' || !liesOn(specimen, loaded)) return alone;
    return { ...alone, surface: await movedSurface(name, [{ surface, transform }], task) };
  }
  if (repair.action === 'rescale') return { ...alone, scale: scale * repair.factor };
  const { bytes, width, height } = await pool.run('align.mirroredPhoto', { file: handleOf(surface.file) }, task);
  const { min, max } = photoBounds(width, photoFrame({ height }, specimen, currentStudy().space));
  const flip = transformOf([-1, 0, 0, 0, 1, 0, 0, 0, 1], [min[0], 0, 0], [max[0], 0, 0]);
  const file = addFile(`${name}.png`, new Blob([bytes as BlobPart]));
  return { ...moved(specimen, flip), surface: { kind: 'photo', file } };
}

/** Makes a finding's repair as one undoable edit. `checked` is the specimen as the search saw it. */
export async function applyRepair(checked: Pick<Specimen, 'name' | 'coordinates'>, finding: Finding): Promise<void> {
  const { name, coordinates } = checked;
  const changed = new DataError(`"${name}" has changed since it was checked, so the repair was not made.`);
  const before = currentStudy().specimens.find((each) => each.name === name);
  if (before?.coordinates !== coordinates) throw changed;
  const after = await runTask(`Repairing "${name}"`, (task) => repairedWithSurface(before, finding, task));
  if (!after) return;
  if (!currentStudy().specimens.includes(before)) throw changed;
  editStudy(`repair "${name}"`, (study) => withSpecimen(study, name, () => after));
  if (after.surface && after.surface !== before.surface)
    notify({
      tone: 'info',
      text: `"${name}" now lies on ${after.surface.file.name}, a copy. Your own file is unchanged.`,
    });
}
