import type { Random } from '../../model/random.ts';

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
