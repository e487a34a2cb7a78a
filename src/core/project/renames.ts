import { isMissing, pointOf } from '../model/configuration.ts';
import type { Study } from '../model/study.ts';
import { landmarkKeys } from '../model/template.ts';
import { withRenames } from '../params/schema.ts';
import { settingsSchema, type Project } from './project.ts';

/** A slot with another name and the same points was renamed; so was an empty one whose name has gone. */
function landmarkRenames(before: Study, after: Study): Map<string, string> {
  const renames = new Map<string, string>();
  if (before.template.landmarks === after.template.landmarks || before.specimens.length !== after.specimens.length)
    return renames;
  const [old, now] = [before, after].map(({ template }) => landmarkKeys(template));
  if (now.length < old.length) return renames;
  const [oldNames, names] = [old, now].map((keys) => new Set(keys));
  old.forEach((name, index) => {
    if (name === now[index]) return;
    const stays = before.specimens.every((specimen, at) =>
      pointOf(specimen, index).every((value, axis) => Object.is(value, pointOf(after.specimens[at], index)[axis])),
    );
    const isPlaced = before.specimens.some((specimen) => !isMissing(specimen, index));
    if (stays && (isPlaced || (!names.has(name) && !oldNames.has(now[index])))) renames.set(name, now[index]);
  });
  return renames;
}

function specimenRenames(before: Study, after: Study): Map<string, string> {
  const renames = new Map<string, string>();
  if (before.specimens.length === after.specimens.length)
    before.specimens.forEach(({ name, coordinates }, at) => {
      const now = after.specimens[at];
      if (now.name !== name && now.coordinates === coordinates) renames.set(name, now.name);
    });
  return renames;
}

/** The project with an edited study. Settings refer to landmarks and specimens by name, so they follow any renaming. */
export function withStudy({ study: before, ...rest }: Project, study: Study): Project {
  const renames = { landmark: landmarkRenames(before, study), specimen: specimenRenames(before, study) };
  const hasRenames = renames.landmark.size + renames.specimen.size > 0;
  return { ...(hasRenames ? withRenames(settingsSchema, rest, renames) : rest), study };
}
