import { isMissing, pointOf } from '../model/configuration.ts';
import type { Project } from '../model/project.ts';
import type { Study } from '../model/study.ts';

type Renames = ReadonlyMap<unknown, string>;

/** The keys under which settings list landmarks by name, and name a specimen. */
const LANDMARK_KEYS = new Set(['landmarks', 'use', 'ignore', 'orientBy']);
const SPECIMEN_KEYS = new Set(['specimen', 'surface']);

/** A slot with another name and the same points was renamed; so was an empty one whose name has gone. */
function landmarkRenames(before: Study, after: Study): Renames {
  const renames = new Map<string, string>();
  const [old, now] = [before.template.landmarks, after.template.landmarks];
  if (old === now || now.length < old.length || before.specimens.length !== after.specimens.length) return renames;
  const [oldNames, names] = [old, now].map((landmarks) => new Set(landmarks.map(({ name }) => name)));
  old.forEach(({ name }, index) => {
    if (name === now[index].name) return;
    const stays = before.specimens.every((specimen, at) =>
      pointOf(specimen, index).every((value, axis) => Object.is(value, pointOf(after.specimens[at], index)[axis])),
    );
    const isPlaced = before.specimens.some((specimen) => !isMissing(specimen, index));
    if (stays && (isPlaced || (!names.has(name) && !oldNames.has(now[index].name)))) renames.set(name, now[index].name);
  });
  return renames;
}

function specimenRenames(before: Study, after: Study): Renames {
  const renames = new Map<string, string>();
  if (before.specimens.length === after.specimens.length)
    before.specimens.forEach(({ name, coordinates }, at) => {
      const now = after.specimens[at];
      if (now.name !== name && now.coordinates === coordinates) renames.set(name, now.name);
    });
  return renames;
}

/** What has nothing to rename is returned as it is, so that results computed from it stay up to date. */
function renamed<T>(value: T, landmarks: Renames, specimens: Renames): T {
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value);
  const isSpecimen = 'kind' in value && value.kind === 'specimen';
  const next = entries.map(([key, item]): unknown => {
    if (LANDMARK_KEYS.has(key) && Array.isArray(item) && item.some((name) => landmarks.has(name)))
      return item.map((name) => landmarks.get(name) ?? name);
    const names = SPECIMEN_KEYS.has(key) || (isSpecimen && key === 'name');
    return (names ? specimens.get(item) : undefined) ?? renamed(item, landmarks, specimens);
  });
  if (next.every((item, at) => Object.is(item, entries[at][1]))) return value;
  return (Array.isArray(value) ? next : Object.fromEntries(entries.map(([key], at) => [key, next[at]]))) as T;
}

/** The project with an edited study. Settings refer to landmarks and specimens by name, so they follow any renaming. */
export function withStudy({ study: before, ...rest }: Project, study: Study): Project {
  const [landmarks, specimens] = [landmarkRenames(before, study), specimenRenames(before, study)];
  return { ...(landmarks.size + specimens.size > 0 ? renamed(rest, landmarks, specimens) : rest), study };
}
