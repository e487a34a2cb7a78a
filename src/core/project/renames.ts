import { renameSpecimen } from '../features/digitise/specimen-edits.ts';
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

/** Of specimens or groups: one in the same place with another name and the very same `content`. */
function renamesAmong<Item extends { name: string }>(old: readonly Item[], now: readonly Item[], content: keyof Item) {
  const isRenamed = (item: Item, at: number) => now[at].name !== item.name && now[at][content] === item[content];
  const pairs = old.length === now.length ? [...old.entries()].filter(([at, item]) => isRenamed(item, at)) : [];
  return new Map(pairs.map(([at, { name }]) => [name, now[at].name]));
}

/** The project with an edited study. Settings and Join go by names, so they follow any renaming. */
export function withStudy({ study: before, ...rest }: Project, study: Study): Project {
  const renames = {
    landmark: landmarkRenames(before, study),
    specimen: renamesAmong(before.specimens, study.specimens, 'coordinates'),
    group: renamesAmong(before.template.groups, study.template.groups, 'landmarks'),
  };
  if (Object.values(renames).every(({ size }) => size === 0)) return { ...rest, study };
  let { second } = rest;
  // A new name that the second structure has already is meant to pair the two.
  for (const [from, to] of renames.specimen)
    if (second && !second.study.specimens.some(({ name }) => name === to))
      second = { ...second, study: renameSpecimen(second.study, from, to) };
  return { ...withRenames(settingsSchema, rest, renames), study, second };
}
