import { attributesOf, factorOf, membersOf, type Described } from '../../stats/samples/attributes.ts';

const FEW = 12;

/** Columns that look like groups: text, or marked as such, with a few values that repeat. */
export function likelyGroups(sample: Described): string[] {
  const most = Math.min(FEW, sample.names.length / 2);
  return attributesOf(sample).flatMap((each) =>
    each.kind === 'factor' && each.levels.length > 1 && each.levels.length <= most ? each.name : [],
  );
}

/** The column that most looks as if it named individuals that were measured several times. */
export function likelyIndividual(sample: Described): string | undefined {
  const { columns } = sample.table;
  const counts = columns.map(({ name }) => membersOf(factorOf(sample, name)).filter(({ length }) => length > 1).length);
  const most = Math.max(0, ...counts);
  return most >= Math.max(5, sample.names.length / 5) ? columns[counts.indexOf(most)].name : undefined;
}
