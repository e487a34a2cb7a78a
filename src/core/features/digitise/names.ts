import { DataError } from '../../model/data-error.ts';

type Named = readonly { readonly name: string }[];

/** Hands out names that none of `taken` has, nor any that it handed out before: "tip", then "tip (2)". */
export function nameMaker(taken: Named): (wanted: string) => string {
  const names = new Set(taken.map(({ name }) => name));
  return (wanted) => {
    let name = wanted;
    for (let copy = 2; names.has(name); copy++) name = `${wanted} (${copy})`;
    names.add(name);
    return name;
  };
}

/** `prefix` and the lowest number past the length of the list that gives a free name. */
export function nextNumberedName(taken: Named, prefix = ''): string {
  const names = new Set(taken.map(({ name }) => name));
  let number = taken.length + 1;
  while (names.has(`${prefix}${number}`)) number++;
  return `${prefix}${number}`;
}

/** What the user typed, trimmed, if no item but the one at `own` has that name. */
export function freeName(typed: string, noun: string, taken: Named, own = -1): string {
  const name = typed.trim();
  if (name === '') throw new DataError(`a ${noun} needs a name.`);
  if (taken.some((item, at) => at !== own && item.name === name))
    throw new DataError(`there is already a ${noun} named "${name}".`);
  return name;
}
