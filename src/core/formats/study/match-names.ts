import { addToGroup } from '../../model/template.ts';
import { folded } from '../../model/wording.ts';

const EXTENSIONS =
  /(\.(ply|obj|stl|glb|vtk|vtp|jpe?g|png|webp|tiff?|bmp|mrk|json|fcsv|dta|nts|tps|pts|pp|tem|ljson|txt|csv))+$/i;
const SUFFIX =
  /^(mesh|model|surf(ace)?|scan|lms?|lmks?|landmarks?|landmarked|markups?|fiducials?|picked|points|pts|merged|clean(ed)?|decimated|dec|smooth(ed)?|reduced|simplified|remeshed|final|copy|ascii|bin(ary)?|textured|(low?|high|hi)res|v\d+|lm\d+)$/;

const wordsOf = (name: string) =>
  folded(name.replace(EXTENSIONS, ''))
    .split(/[^\p{L}\p{N}+]+/u)
    .filter(Boolean);

/** Digits stay apart from digits, so that 1_11 is not 11_1. */
const joined = (words: readonly string[]) => words.join(' ').replace(/(?<!\d) | (?!\d)/g, '');

function withoutSuffixes(name: string): string[] {
  const words = wordsOf(name.replace(/(low?|high|hi)[ _-]res/gi, '$1res'));
  while (words.length > 1 && SUFFIX.test(words[words.length - 1])) words.pop();
  return words;
}

const withoutZeros = (text: string) => text.replace(/(?<!\d)0+(?=\d)/g, '');

/** Ever more forgiving forms of a name. */
const FORMS: readonly ((name: string) => string)[] = [
  (name) => name.normalize(),
  (name) => name.normalize().replace(EXTENSIONS, ''),
  (name) => name.normalize().replace(EXTENSIONS, '').toLowerCase(),
  (name) => joined(wordsOf(name)),
  (name) => withoutZeros(joined(wordsOf(name))),
];
const WITHOUT_SUFFIXES: typeof FORMS = [
  (name) => joined(withoutSuffixes(name)),
  (name) => withoutZeros(joined(withoutSuffixes(name))),
];

function groupedBy(names: readonly (string | undefined)[], form: (name: string) => string): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  names.forEach((name, at) => {
    const key = name && form(name);
    if (key) addToGroup(groups, key, at);
  });
  return groups;
}

interface MatchOptions {
  /** Settles between several offers. */
  readonly choose?: (wanted: number, offers: readonly number[]) => number | undefined;
  /** Whether endings such as `_clean` or `_v2` are forgiven. Default: true. */
  readonly suffixes?: boolean;
}

/**
 * For each wanted name, the index of the offered one that means the same, forgiving case, extension, accents,
 * punctuation, the usual suffixes and leading zeros. Closer matches are made first, and a doubtful one is never made.
 * Undefined names take no part.
 */
export function matchNames(
  wanted: readonly (string | undefined)[],
  offered: readonly (string | undefined)[],
  { choose, suffixes = true }: MatchOptions = {},
): (number | undefined)[] {
  const [open, free] = [[...wanted], [...offered]];
  const matches = wanted.map((): number | undefined => undefined);
  for (const form of suffixes ? [...FORMS, ...WITHOUT_SUFFIXES] : FORMS) {
    const offers = groupedBy(free, form);
    for (const [key, [seeker, rival]] of offers.size > 0 ? groupedBy(open, form) : []) {
      const found = offers.get(key);
      if (!found || rival !== undefined) continue;
      const match = found.length === 1 ? found[0] : choose?.(seeker, found);
      if (match !== undefined) [matches[seeker], open[seeker], free[match]] = [match, undefined, undefined];
    }
  }
  return matches;
}

/**
 * For each file, the one specimen whose name holds all its words or is held in them, unless another file claims it
 * too: guesses for the user to confirm.
 */
export function likelyNames(files: readonly string[], specimens: readonly string[]): (number | undefined)[] {
  const candidates = specimens.map(withoutSuffixes);
  const within = (few: readonly string[], many: readonly string[]) =>
    few.length > 0 && few.every((word) => many.includes(word));
  const guesses = files.map(withoutSuffixes).map((words) => {
    const likely = candidates.flatMap((other, at) => (within(words, other) || within(other, words) ? [at] : []));
    return likely.length === 1 ? likely[0] : undefined;
  });
  return guesses.map((guess) => (guesses.indexOf(guess) === guesses.lastIndexOf(guess) ? guess : undefined));
}
