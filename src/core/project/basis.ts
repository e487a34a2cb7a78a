import { entrantsTo } from '../features/align/aligned-set.ts';
import { usesPairs } from '../features/align/params.ts';
import type { AlignmentSettings } from '../features/align/settings.ts';
import type { SlidingSettings } from '../features/slide/settings.ts';
import { landmarksNamed, slidingFingerprint, slidingSourceOf, takesSlid } from '../features/slide/source.ts';
import { hasHoles } from '../model/configuration.ts';
import { rememberLast } from '../model/remember.ts';
import { fingerprintOf } from '../model/sameness.ts';
import { includedSpecimens, type Study } from '../model/study.ts';
import { cellsOf, type Basis } from '../model/table.ts';
import { namesOf } from '../model/wording.ts';
import type { Project } from './project.ts';

/** Names and the orientation are no part of it: they change no result. */
const shapesFingerprint = rememberLast((study: Study, alignment: AlignmentSettings, sliding: SlidingSettings) => {
  const { specimens, kept, settings } = entrantsTo(study, alignment);
  const { scale, reflect, use, asymmetry, symmetric, missing, nearest, mirror } = settings;
  const inputs = { study, alignment, sliding };
  const isLost =
    sliding.target.kind === 'specimen' && !study.specimens.some(({ name }) => name === Object(sliding.target).name);
  return fingerprintOf([
    specimens.map(({ coordinates }) => coordinates),
    [kept, landmarksNamed(study.template, use), usesPairs(settings) && study.template.pairs],
    [scale, reflect, asymmetry, symmetric, missing === 'estimate' && specimens.some(hasHoles) && [nearest, mirror]],
    takesSlid(inputs) && (isLost || slidingFingerprint(slidingSourceOf(inputs))),
  ]);
});

/** What a result that is saved now rests on: the shapes as they are prepared, and these columns. */
export function basisOf({ study, alignment, sliding }: Project, columns: readonly string[]): Basis {
  const names = namesOf(includedSpecimens(study));
  const cells = columns.map((name) => [
    study.table.columns.find((column) => column.name === name)?.factor === true,
    cellsOf(study.table, name, names),
  ]);
  return { fingerprint: fingerprintOf([shapesFingerprint(study, alignment, sliding), cells]), columns };
}

export const isOutdated = (project: Project, basis?: Basis): boolean =>
  basis !== undefined && basis.fingerprint !== basisOf(project, basis.columns).fingerprint;

/** A warning for each of these columns that an analysis made from what has changed since. */
export function outdatedColumns(project: Project, names: readonly (string | undefined)[]): string[] {
  return project.study.table.columns
    .filter(({ name, basis }) => names.includes(name) && isOutdated(project, basis))
    .map(
      ({ name }) =>
        `"${name}" is out of date: the landmarks, settings or attributes that it was worked out from have changed.`,
    );
}
