import { DataError } from '../../model/data-error.ts';
import type { Study } from '../../model/study.ts';
import type { LandmarkPair } from '../../model/template.ts';
import { freeName, nameMaker, nextNumberedName } from './names.ts';
import { withTemplateParts } from './renumbering.ts';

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
