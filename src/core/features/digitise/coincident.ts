import { distance } from '../../geometry/vector.ts';
import { centroidSize, indicesUpTo, isMissing, placedLandmarks, pointOf } from '../../model/configuration.ts';
import { placeLandmarks, placementOf } from '../../model/placement.ts';
import type { Specimen, Study } from '../../model/study.ts';
import { renumberLandmarks } from './renumbering.ts';

/** As a share of centroid size: wider than a file's rounding, far narrower than two clicks could be. */
const TOLERANCE = 1e-7;

/** Sets of landmarks that lie on one spot in every specimen that has them, as where a file repeats a curve's end. */
export function coincidentLandmarks({ specimens }: Study): number[][] {
  if (specimens.length === 0) return [];
  const reach = specimens.map((specimen) => TOLERANCE * centroidSize(specimen));
  const coincide = (a: number, b: number) =>
    specimens.every((specimen, at) => !(distance(pointOf(specimen, a), pointOf(specimen, b)) > reach[at]));

  const counts = specimens.map((specimen) => placedLandmarks(specimen).length);
  const fullest = counts.reduce((best, count, at) => (count > counts[best] ? at : best), 0);
  const x = (landmark: number) => pointOf(specimens[fullest], landmark)[0];
  const sorted = placedLandmarks(specimens[fullest]).sort((a, b) => x(a) - x(b));
  const taken = new Set<number>();
  const sets: number[][] = [];
  sorted.forEach((first, at) => {
    if (taken.has(first)) return;
    const set = [first];
    for (let next = at + 1; next < sorted.length && x(sorted[next]) - x(first) <= reach[fullest]; next++)
      if (!taken.has(sorted[next]) && set.every((member) => coincide(member, sorted[next]))) set.push(sorted[next]);
    for (const member of set) taken.add(member);
    if (set.length > 1) sets.push(set.sort((a, b) => a - b));
  });
  return sets.sort((a, b) => a[0] - b[0]);
}

/** Makes each set one landmark: its first fixed member, which takes over the others' curves, pairs and links. */
export function mergeLandmarks(study: Study, sets: readonly (readonly number[])[] = coincidentLandmarks(study)): Study {
  const { landmarks } = study.template;
  const heirs = new Map<number, number>();
  for (const set of sets) {
    const heir = set.find((member) => landmarks[member].kind === 'fixed') ?? set[0];
    for (const member of set) if (member !== heir) heirs.set(member, heir);
  }
  const filled = (specimen: Specimen) =>
    [...heirs].reduce(
      (now, [member, heir]) =>
        isMissing(specimen, heir) && !isMissing(specimen, member)
          ? placeLandmarks(now, [[heir, pointOf(specimen, member)]], placementOf(specimen, member))
          : now,
      specimen,
    );
  const slots = indicesUpTo(landmarks.length).filter((index) => !heirs.has(index));
  return renumberLandmarks({ ...study, specimens: study.specimens.map(filled) }, slots, heirs);
}
