import type { FileReference } from '../model/study.ts';
import { addToGroup } from '../model/template.ts';

type Named = Pick<FileReference, 'name' | 'size'>;

const stepsUp = ({ name }: Named) => name.normalize().toLowerCase().split(/[\\/]/).reverse();

function sharedSteps(a: Named, b: Named): number {
  const [first, second] = [stepsUp(a), stepsUp(b)];
  const parting = first.findIndex((step, at) => step !== second[at]);
  return parting < 0 ? first.length : parting;
}

function byIdentity<T extends Named>(files: readonly T[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const file of files) addToGroup(groups, `${file.size}/${stepsUp(file)[0]}`, file);
  return groups;
}

/** The one of `others` whose path ends most like that of `file`, if there is just one. */
function closest<T extends Named>(file: Named, others: readonly T[]): T | undefined {
  const [best, next] = others.toSorted((a, b) => sharedSteps(file, b) - sharedSteps(file, a));
  return next && sharedSteps(file, next) === sharedSteps(file, best) ? undefined : best;
}

/**
 * Pairs a study's references with offered files of the same name and size. Folders settle a tie. One that they do not
 * settle stays unpaired, because landmarks on the wrong scan are worse than on none.
 */
export function matchFiles<T extends Named>(
  wanted: readonly FileReference[],
  offered: readonly T[],
): [FileReference, T][] {
  const offers = byIdentity(offered);
  return [...byIdentity(wanted)].flatMap(([key, references]) =>
    references.flatMap((reference): [FileReference, T][] => {
      const file = closest(reference, offers.get(key) ?? []);
      return file && closest(file, references) === reference ? [[reference, file]] : [];
    }),
  );
}
