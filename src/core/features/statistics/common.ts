import type { Configuration } from '../../model/configuration.ts';
import type { DataTable } from '../../model/data-table.ts';
import { linesOf } from '../../model/template.ts';
import { counted, sentences } from '../../model/wording.ts';
import { COUNT, param, required } from '../../params/param.ts';
import type { Chart } from '../../plots/chart.ts';
import type { Comparison } from '../../stats/models/group-comparisons.ts';
import type { Adjustments } from '../../stats/samples/adjusted-sample.ts';
import { keptTemplate } from '../align/aligned-study.ts';
import type { Material } from '../align/material.ts';

export const adjustmentParams = {
  average: param.column({
    label: 'Average by',
    help: 'First average the replicates of each individual',
    flag: '--average <column>',
    empty: 'Nothing',
    field: 'more',
  }),
  sizeCorrected: param.switch(false, {
    label: 'Correct for size',
    help: 'First take out the regression of shape on log centroid size',
    flag: '--size-corrected',
    field: 'more',
  }),
};

export const seed = param.number(1, {
  ...COUNT,
  min: 0,
  label: 'Seed',
  help: 'The same seed gives the same numbers',
  flag: '--seed <n>',
  field: 'more',
});

export const permutationParams = {
  permutations: param.number(999, {
    min: 0,
    max: 1e7,
    whole: true,
    step: 1000,
    label: 'Permutations',
    help: 'Besides the observed order. With 999, the smallest p is 0.001.',
    flag: '--permutations <n>',
    field: 'more',
  }),
  seed,
};

export const within = param.column({
  label: 'Repeated on',
  help: 'For repeated measures, the attribute that names the individual. Permutations then keep within each individual.',
  flag: '--within <column>',
  empty: 'Not repeated',
});

/** What the permutation tests share. */
export const testParams = { within, ...adjustmentParams, ...permutationParams };

export const comparedGroups = required(
  'Choose the groups to compare.',
  param.groups({
    label: 'Groups',
    help: 'The attribute whose groups are compared; a:b compares every combination',
    flag: '--group <column>',
  }),
);

export const individual = param.column({
  label: 'Individual',
  help: 'The attribute that names the individual: specimens with the same value are its replicates',
  flag: '--individual <column>',
});

/** A title, with what it is about once that is chosen. */
export const titled = (title: string, subject?: string): string => (subject ? `${title}: ${subject}` : title);

/** The sentences that come before an analysis's own. */
export const adjusting = ({ average, sizeCorrected }: Adjustments): string =>
  sentences(
    average && `The replicates of each ${average} were averaged.`,
    sizeCorrected && 'The regression of shape on log centroid size was taken out.',
  );

/** "by 999 permutations of the residuals, keeping within each rat". */
export const byPermuting = (permutations: number, what: string, within?: string): string =>
  `by ${counted(permutations, 'permutation')} of ${what}${within ? `, keeping within each ${within}` : ''}`;

/** Arrows between two shapes of the material's landmarks, or of those in `slots` alone. */
export function shapeChange(
  { template, kept, space }: Material,
  title: string,
  [from, to]: readonly Configuration[],
  slots?: readonly number[],
): Chart {
  const landmarks = slots?.map((slot) => kept[slot]) ?? kept;
  return {
    kind: 'shapeChange',
    title,
    from,
    to,
    landmarks,
    lines: linesOf(keptTemplate(template, landmarks)),
    yAxis: space.yAxis,
  };
}

export function comparisonTable(title: string, measure: string, pairs: readonly Comparison[]): DataTable {
  return {
    title,
    columns: ['First', 'Second', measure, '95% limit', 'Z', 'p', 'p (Holm)'],
    rows: pairs.map(({ first, second, distance, upperLimit, z, p, adjustedP }) => [
      first,
      second,
      distance,
      upperLimit,
      z,
      p,
      adjustedP,
    ]),
    note: '95% of the permutations stay within the limit. The last column corrects p for the number of pairs.',
  };
}
