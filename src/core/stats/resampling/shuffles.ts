import type { Random } from '../../model/random.ts';
import { membersOf, type Attribute, type Factor } from '../samples/attributes.ts';

/** Which rows may change places: any; those of one individual; or whole individuals with as many rows each. */
export type Exchange = 'freely' | 'within' | 'between';

export const inOrder = (count: number) => Int32Array.from({ length: count }, (_, row) => row);

/** Gives a function that draws, for each position, the row that goes there. */
export function shuffler(count: number, exchange: Exchange, individuals?: Factor): (random: Random) => Int32Array {
  if (exchange === 'freely' || !individuals) return (random) => random.shuffle(inOrder(count));
  const blocks = membersOf(individuals);
  const alike = [...new Set(blocks.map(({ length }) => length))].map((size) =>
    blocks.filter(({ length }) => length === size),
  );
  return (random) => {
    const order = new Int32Array(count);
    const fill = (places: number[], rows: number[]) => places.forEach((place, at) => (order[place] = rows[at]));
    if (exchange === 'within') for (const block of blocks) fill(block, random.shuffle([...block]));
    else for (const set of alike) random.shuffle([...set]).forEach((block, at) => fill(set[at], block));
    return order;
  };
}

/**
 * How to permute for an effect of these attributes. Shuffling an individual's own rows says nothing about what all of
 * them share, such as its sex: for that, whole individuals change places. The effect of the individual itself needs
 * rows to move between individuals.
 */
export function exchangeFor(attributes: readonly Attribute[], individuals?: Factor): Exchange {
  if (!individuals) return 'freely';
  const blocks = membersOf(individuals);
  const isShared = attributes.every((attribute) => {
    const values = attribute.kind === 'factor' ? attribute.codes : attribute.values;
    return blocks.every((block) => block.every((row) => values[row] === values[block[0]]));
  });
  if (!isShared) return 'within';
  const factors = attributes.filter((attribute) => attribute.kind === 'factor');
  const cells = new Set(blocks.map(([row]) => factors.map(({ codes }) => codes[row]).join()));
  return cells.size === blocks.length ? 'freely' : 'between';
}

export interface Fold {
  readonly training: readonly number[];
  readonly heldOut: readonly number[];
  /** Training rows that help to find the components, but that the classifier does not see. */
  readonly idle?: readonly number[];
}

/** Deals the members of each group round `count` folds, so that each fold has its share of every group. */
export function stratifiedFolds(groups: readonly (readonly number[])[], count: number, random: Random): Fold[] {
  const dealt = groups.flatMap((members) => random.shuffle([...members]));
  const folds = Math.min(count, dealt.length);
  return Array.from({ length: folds }, (_, fold) => ({
    training: dealt.filter((_, at) => at % folds !== fold),
    heldOut: dealt.filter((_, at) => at % folds === fold),
  }));
}

/** For each group, the positions within `rows` of its members. */
export function groupsAmong(codes: Int32Array, levels: number, rows: readonly number[]): number[][] {
  const groups = Array.from({ length: levels }, (): number[] => []);
  rows.forEach((row, at) => groups[codes[row]]?.push(at));
  return groups;
}
