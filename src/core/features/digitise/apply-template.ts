import { indicesUpTo, isMissing } from '../../model/configuration.ts';
import { withSlots } from '../../model/placement.ts';
import type { Study } from '../../model/study.ts';
import type { Template } from '../../model/template.ts';
import { counted, listedNames } from '../../model/wording.ts';
import { nameMaker } from './names.ts';
import { withMovedCurves } from './renumbering.ts';

export type Matching = 'name' | 'order';

export interface AppliedTemplate {
  readonly study: Study;
  readonly matchedBy: Matching;
  /** What the user should know: landmarks that were kept beyond the template, and ones that are new. */
  readonly warnings: string[];
}

/** By name if the two share a name that is more than a number, or hold the very same names; otherwise by order. */
function likelyMatching(present: Template, loaded: Template): Matching {
  const names = new Set(loaded.landmarks.map(({ name }) => name));
  const shared = present.landmarks.filter(({ name }) => names.has(name));
  const sameNames = shared.length === names.size && shared.length === present.landmarks.length;
  return sameNames || shared.some(({ name }) => !/^\d+$/.test(name)) ? 'name' : 'order';
}

/** Puts a study under another template. Digitised landmarks that the template lacks are kept, after its own. */
export function applyTemplate(
  study: Study,
  template: Template,
  matchedBy: Matching = likelyMatching(study.template, template),
): AppliedTemplate {
  const present = study.template.landmarks;
  const indexOf = new Map(present.map(({ name }, index) => [name, index]));
  const matches = template.landmarks.map(({ name }, index) =>
    matchedBy === 'name' ? (indexOf.get(name) ?? -1) : index < present.length ? index : -1,
  );
  const isDigitised = (index: number) => study.specimens.some((specimen) => !isMissing(specimen, index));
  const matched = new Set(matches);
  const extra = indicesUpTo(present.length).filter((index) => !matched.has(index) && isDigitised(index));
  const unique = nameMaker(template.landmarks);
  const kept = extra.map((index) => ({ ...present[index], name: unique(present[index].name), kind: 'fixed' as const }));

  const sources = [...matches, ...extra];
  const routes = template.curves.map(({ landmarks }) => landmarks.map((index) => sources[index]).join());
  const movedCurves = study.template.curves.map(({ landmarks }) => routes.indexOf(landmarks.join()));
  const specimens = study.specimens.map((specimen) => withMovedCurves(withSlots(specimen, sources), movedCurves));

  const names = (landmarks: Template['landmarks']) => listedNames(landmarks.map(({ name }) => name));
  const added = template.landmarks.filter((_, index) => matches[index] < 0);
  const warnings: string[] = [];
  if (kept.length > 0)
    warnings.push(`The template lacks ${counted(kept.length, 'digitised landmark')}, kept at the end: ${names(kept)}.`);
  if (added.length > 0 && present.some((_, index) => isDigitised(index)))
    warnings.push(`The template adds ${counted(added.length, 'landmark')} still to be placed: ${names(added)}.`);
  return {
    study: { ...study, template: { ...template, landmarks: [...template.landmarks, ...kept] }, specimens },
    matchedBy,
    warnings,
  };
}
