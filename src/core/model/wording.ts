/** "1 landmark", "2 landmarks". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;
}

/** "a, b and c"; past `most` items, "a, b and 7 more". */
export function listed(items: readonly (string | number)[], most = 6): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

export const namesOf = (items: readonly { readonly name: string }[]): string[] => items.map(({ name }) => name);

/** Specimen, file or column names, in quotes. */
export function listedNames(names: readonly string[], most?: number): string {
  const quoted = names.map((name) => `"${name}"`);
  return listed(quoted, most);
}

let numbering: readonly number[] | undefined;

/** What the user calls the landmark at an index: its place in the study, counted from 1. */
export const landmarkNumber = (index: number): number => (numbering?.[index] ?? index) + 1;

/**
 * Runs work on shapes that hold just these landmarks, so that every message of it gives them the study's numbers.
 * The work must not be asynchronous. Undefined is for the shapes of another study.
 */
export function amongLandmarks<T>(landmarks: readonly number[] | undefined, work: () => T): T {
  const outer = numbering;
  numbering = landmarks?.map((landmark) => outer?.[landmark] ?? landmark);
  try {
    return work();
  } finally {
    numbering = outer;
  }
}

/** "landmark 3", "landmarks 3, 4 and 9", from 0-based indices. */
export function listedLandmarks(indices: readonly number[]): string {
  return `${indices.length === 1 ? 'landmark' : 'landmarks'} ${listed(indices.map(landmarkNumber))}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A clause of a message as a sentence of its own. */
export const sentence = (clause: string): string => `${capitalised(clause)}.`;

/** A paragraph, without the parts that are false or empty. */
export const sentences = (...parts: readonly (string | false | undefined)[]): string => parts.filter(Boolean).join(' ');

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

export const inNaturalOrder = new Intl.Collator('en', { numeric: true }).compare;

/** In lower case and without accents, for comparing what people typed. */
export const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
