import { matchNames } from '../../formats/study/match-names.ts';
import { unitsDiffer } from '../../formats/study/spaces.ts';
import { landmarkCount, placedLandmarks } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { placementOf, withPlacements } from '../../model/placement.ts';
import type { Specimen, Study } from '../../model/study.ts';
import { joinTables } from '../../model/table.ts';
import type { LandmarkPair, Template } from '../../model/template.ts';
import { listed, listedNames, namesOf } from '../../model/wording.ts';
import { articulate, type Articulation, type Joint } from '../../shape/articulation.ts';

type Partners = readonly [first: Specimen, second: Specimen];

/** Pairs the two structures by specimen name, in the order of the first. Two lone specimens are a pair by any name. */
function partnersOf(first: readonly Specimen[], second: readonly Specimen[]) {
  if (first.length === 1 && second.length === 1) return { partners: [[first[0], second[0]] as const], warnings: [] };
  const partners = matchNames(namesOf(first), namesOf(second)).flatMap((match, at): Partners[] =>
    match === undefined ? [] : [[first[at], second[match]]],
  );
  const [firstAlone, secondAlone] = [first, second].map((all, side) => {
    const paired = new Set(partners.map((pair) => pair[side]));
    return namesOf(all.filter((specimen) => !paired.has(specimen)));
  });
  const loose = partners.filter(([a, b]) => a.name !== b.name).map(([a, b]) => `"${a.name}" with "${b.name}"`);
  if (partners.length === 0)
    throw new DataError(
      `the two structures have no specimen name in common: the first has ${listedNames(firstAlone, 3)}, ` +
        `and the second ${listedNames(secondAlone, 3)}.`,
    );
  const warnings = [
    loose.length > 0 && `Paired names that differ a little: ${listed(loose, 3)}.`,
    firstAlone.length > 0 && `Left out ${listedNames(firstAlone)}, with no second structure.`,
    secondAlone.length > 0 && `Left out ${listedNames(secondAlone)}, with no first structure.`,
  ].filter((warning) => warning !== false);
  return { partners, warnings };
}

/** The second's parts follow the first's. Of two parts with one name, the second gets another. */
function joinedTemplate(first: Template, second: Template): Template {
  const shift = first.landmarks.length;
  const pair = ([a, b]: LandmarkPair): LandmarkPair => [a + shift, b + shift];
  function after<T extends { readonly name: string }>(earlier: readonly T[], later: readonly T[]): T[] {
    const taken = new Set(earlier.map(({ name }) => name));
    const renamed = later.map((part) => {
      let { name } = part;
      for (let copy = 2; taken.has(name); copy++) name = `${part.name} (${copy})`;
      taken.add(name);
      return { ...part, name };
    });
    return [...earlier, ...renamed];
  }
  const shifted = <T extends { readonly landmarks: readonly number[] }>(parts: readonly T[]) =>
    parts.map((part) => ({ ...part, landmarks: part.landmarks.map((landmark) => landmark + shift) }));
  const numbered = second.landmarks.map((landmark, at) =>
    landmark.name === `${at + 1}` ? { ...landmark, name: `${at + 1 + shift}` } : landmark,
  );
  return {
    landmarks: after(first.landmarks, numbered),
    curves: after(first.curves, shifted(second.curves)),
    pairs: [...first.pairs, ...second.pairs.map(pair)],
    links: [...first.links, ...second.links.map(pair)],
    groups: after(first.groups, shifted(second.groups)),
    measurements: after(first.measurements, shifted(second.measurements)),
  };
}

export interface JoinedStudy {
  /** Its specimens have no surfaces. */
  readonly study: Study;
  /** For each of its specimens, the two structures and how they moved. */
  readonly parts: { readonly partners: Partners; readonly transforms: Articulation['transforms'] }[];
  readonly warnings: string[];
}

/** Joins the two structures of every specimen that has both. */
export function joinStudies(first: Study, second: Study, joint: Joint): JoinedStudy {
  const { partners, warnings } = partnersOf(first.specimens, second.specimens);
  const units = [first.space.unit, second.space.unit];
  if (unitsDiffer(units[0], units[1]))
    throw new DataError(`the first structure is in ${units[0]}, but the second is in ${units[1]}.`);
  if (first.space.yAxis && second.space.yAxis && first.space.yAxis !== second.space.yAxis)
    throw new DataError(`y runs ${first.space.yAxis} in the first structure, but ${second.space.yAxis} in the second.`);
  const joinedName = new Map(partners.map(([upper, lower]) => [lower.name, upper.name]));
  const rows = second.table.rows.map((row) => ({ ...row, specimen: joinedName.get(row.specimen) ?? row.specimen }));
  const results = partners.map(([upper, lower]) => articulate(upper, lower, joint));
  const specimens = partners.map(([upper, lower], at): Specimen => {
    const count = landmarkCount(upper);
    const skipped = (upper.skipped || lower.skipped) && [
      ...(upper.skipped ?? []),
      ...(lower.skipped ?? []).map((landmark) => landmark + count),
    ];
    const joined = { ...results[at].joined, name: upper.name, excluded: upper.excluded, skipped };
    return withPlacements(joined, placedLandmarks(joined), (landmark) =>
      landmark < count ? placementOf(upper, landmark) : placementOf(lower, landmark - count),
    );
  });
  return {
    study: {
      dims: first.dims,
      template: joinedTemplate(first.template, second.template),
      specimens,
      table: joinTables({ ...second.table, rows }, first.table),
      space: { unit: units[0] ?? units[1], yAxis: first.space.yAxis },
    },
    parts: results.map(({ transforms }, at) => ({ partners: partners[at], transforms })),
    warnings: [...warnings, ...results.flatMap((result) => result.warnings)],
  };
}
