import { rowsOfText } from '../../formats/tables/rows.ts';
import { indicesUpTo, placedLandmarks, type Point } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { BY_HAND, placeLandmarks } from '../../model/placement.ts';
import { withSpecimen, type Study } from '../../model/study.ts';
import { landmarksOfKind, type Landmark, type LandmarkPair } from '../../model/template.ts';
import { counted, listed } from '../../model/wording.ts';
import { freeName, nameMaker, nextNumberedName } from './names.ts';
import { renumberLandmarks, withTemplateParts } from './renumbering.ts';

const everyLandmark = (study: Study) => indicesUpTo(study.template.landmarks.length);

/** Appends a fixed landmark, still to be placed on every specimen. Without a name it is called by its number. */
export function addLandmark(study: Study, name?: string): Study {
  const { landmarks } = study.template;
  const chosen = name === undefined ? nextNumberedName(landmarks) : freeName(name, 'landmark', landmarks);
  return renumberLandmarks(study, [...everyLandmark(study), { name: chosen, kind: 'fixed' }]);
}

function withLandmark(study: Study, index: number, parts: Partial<Landmark>): Study {
  const { landmarks } = study.template;
  return withTemplateParts(study, { landmarks: landmarks.with(index, { ...landmarks[index], ...parts }) });
}

export function renameLandmark(study: Study, landmark: number, name: string): Study {
  return withLandmark(study, landmark, { name: freeName(name, 'landmark', study.template.landmarks, landmark) });
}

/**
 * Names the landmarks from the first on, by a list of one a line, with a description after a tab if there is one. A line
 * past the last landmark adds one, and an empty line leaves its landmark as it is.
 */
export function nameLandmarks(study: Study, list: string): Study {
  const { landmarks } = study.template;
  // Columns come from a spreadsheet, which puts quotes around a cell of several lines. In a plain list, quotes are text.
  const rows = list.includes('\t')
    ? rowsOfText(list.trimEnd(), { delimiter: '\t' }).map(({ cells }) =>
        cells.map((cell) => cell.replaceAll('\n', ' ')),
      )
    : list
        .trimEnd()
        .split(/\r\n?|\n/)
        .map((line) => [line.trim()]);
  const named = indicesUpTo(Math.max(landmarks.length, rows.length)).map((index): Landmark => {
    const [name, ...rest] = rows.at(index) ?? [];
    const old = landmarks.at(index) ?? { name: `${index + 1}`, kind: 'fixed' };
    return { ...old, name: name || old.name, description: rest.join(' ').trim() || old.description };
  });
  const unique = nameMaker([]);
  const twice = named.find(({ name }) => unique(name) !== name);
  if (twice) throw new DataError(`two landmarks would be named "${twice.name}".`);
  const grown = renumberLandmarks(study, [...everyLandmark(study), ...named.slice(landmarks.length)]);
  return withTemplateParts(grown, { landmarks: named });
}

export function describeLandmark(study: Study, landmark: number, description: string): Study {
  return withLandmark(study, landmark, { description: description.trim() || undefined });
}

/** Says whether landmarks stay put or slide over the surface. Those on a curve keep their kind. */
export function setLandmarkKind(study: Study, chosen: readonly number[], kind: 'fixed' | 'surface'): Study {
  const changed = new Set(chosen);
  for (const curve of study.template.curves) for (const index of curve.landmarks) changed.delete(index);
  const landmarks = study.template.landmarks.map((each, index) => (changed.has(index) ? { ...each, kind } : each));
  return withTemplateParts(study, { landmarks });
}

/** The study on just these landmarks, in this order: a subset, a new order, or both. */
export function keepLandmarks(study: Study, landmarks: readonly number[]): Study {
  return renumberLandmarks(study, [...new Set(landmarks)]);
}

/** Takes landmarks out of the template and of every specimen. The later ones move up. */
export function removeLandmarks(study: Study, landmarks: readonly number[]): Study {
  const removed = new Set(landmarks);
  const kept = everyLandmark(study).filter((index) => !removed.has(index));
  return renumberLandmarks(study, kept);
}

/** Moves landmarks, as a block in their present order, so that the first of them gets the index `to`. */
export function moveLandmarks(study: Study, landmarks: readonly number[], to: number): Study {
  const block = new Set(landmarks);
  const all = everyLandmark(study);
  const others = all.filter((index) => !block.has(index));
  return renumberLandmarks(study, others.toSpliced(Math.max(0, to), 0, ...all.filter((index) => block.has(index))));
}

/** Appends surface semilandmarks, placed at `points` on the named specimen and still to be placed on the others. */
export function addSurfacePoints(study: Study, specimen: string, points: readonly Point[]): Study {
  const { landmarks } = study.template;
  const unique = nameMaker(landmarks);
  const before = landmarksOfKind(study.template, 'surface').length;
  const added = points.map((_, at): Landmark => ({ name: unique(`surface ${before + at + 1}`), kind: 'surface' }));
  const placed = points.map((point, at) => [landmarks.length + at, point] as const);
  const grown = renumberLandmarks(study, [...everyLandmark(study), ...added]);
  return withSpecimen(grown, specimen, (reference) => placeLandmarks(reference, placed, BY_HAND));
}

/** As `addSurfacePoints`, in place of all the surface semilandmarks that the study had. */
export function setSurfacePoints(study: Study, specimen: string, points: readonly Point[]): Study {
  return addSurfacePoints(removeLandmarks(study, landmarksOfKind(study.template, 'surface')), specimen, points);
}

/** Adds left-right pairs. A landmark has one partner, so a new pair replaces those that held either of its two. */
export function addPairs(study: Study, added: readonly LandmarkPair[]): Study {
  let { pairs } = study.template;
  for (const pair of added) {
    if (pair[0] === pair[1]) throw new DataError(`landmark ${pair[0] + 1} cannot be paired with itself.`);
    pairs = [...pairs.filter(([left, right]) => !pair.includes(left) && !pair.includes(right)), pair];
  }
  return withTemplateParts(study, { pairs });
}

/** Links each of the landmarks to the next, where it is not linked already. */
export function addLinks(study: Study, chain: readonly number[]): Study {
  const links = [...study.template.links];
  chain.slice(1).forEach((to, at) => {
    const from = chain[at];
    if (from !== to && !links.some((link) => link.includes(from) && link.includes(to))) links.push([from, to]);
  });
  return withTemplateParts(study, { links });
}

export function addGroup(study: Study, landmarks: readonly number[], name?: string): Study {
  const { groups } = study.template;
  const chosen = name === undefined ? nextNumberedName(groups, 'Group ') : freeName(name, 'group', groups);
  const grown = withTemplateParts(study, { groups: [...groups, { name: chosen, landmarks: [] }] });
  return setGroupLandmarks(grown, groups.length, landmarks);
}

export function setGroupLandmarks(study: Study, group: number, members: readonly number[]): Study {
  if (members.length === 0) throw new DataError('a group needs at least one landmark.');
  const { groups } = study.template;
  const landmarks = [...new Set(members)].sort((a, b) => a - b);
  return withTemplateParts(study, { groups: groups.with(group, { ...groups[group], landmarks }) });
}

/** Adds the distance between two landmarks, or the angle at the second of three. */
export function addMeasurement(study: Study, landmarks: readonly number[], name?: string): Study {
  if (landmarks.length < 2 || landmarks.length > 3 || new Set(landmarks).size < landmarks.length)
    throw new DataError('a distance takes two different landmarks, and an angle three.');
  const { measurements } = study.template;
  const route = landmarks.map((index) => study.template.landmarks[index].name).join('-');
  const chosen =
    name === undefined
      ? nameMaker(measurements)(`${landmarks.length === 2 ? 'distance' : 'angle'} ${route}`)
      : freeName(name, 'measurement', measurements);
  return withTemplateParts(study, { measurements: [...measurements, { name: chosen, landmarks }] });
}

export function renameRelation(study: Study, list: 'groups' | 'measurements', index: number, typed: string): Study {
  const items = study.template[list];
  const name = freeName(typed, list === 'groups' ? 'group' : 'measurement', items, index);
  return withTemplateParts(study, { [list]: items.with(index, { ...items[index], name }) });
}

/** Removes one pair, link, group or measurement. Its landmarks stay. */
export function removeRelation(
  study: Study,
  list: 'pairs' | 'links' | 'groups' | 'measurements',
  index: number,
): Study {
  return withTemplateParts(study, { [list]: study.template[list].toSpliced(index, 1) });
}

const placedPoints = ({ specimens }: Study) => specimens.reduce((sum, each) => sum + placedLandmarks(each).length, 0);

/** What an edit took away, such as "12 placed points and 1 pair", so that nothing goes in silence. Empty if nothing. */
export function describeLosses(before: Study, after: Study): string {
  const fewer = (list: keyof Study['template']) => before.template[list].length - after.template[list].length;
  const losses: [number, string][] = [
    [placedPoints(before) - placedPoints(after), 'placed point'],
    [fewer('curves'), 'curve'],
    [fewer('pairs'), 'pair'],
    [fewer('links'), 'link'],
    [fewer('groups'), 'group'],
    [fewer('measurements'), 'measurement'],
  ];
  return listed(losses.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun)));
}
