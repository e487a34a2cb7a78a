import { extentOf } from '../../../geometry/extent.ts';
import { slotsNamed } from '../../../model/template.ts';
import { sentences } from '../../../model/wording.ts';
import { param } from '../../../params/param.ts';
import type { Chart } from '../../../plots/chart.ts';
import { pairwise as compareMeans, type Pairwise } from '../../../stats/models/group-comparisons.ts';
import { adjustedSample } from '../../../stats/samples/adjusted-sample.ts';
import { defineAnalysis } from '../analysis.ts';
import { adjusting, byPermuting, comparedGroups, comparisonTable, testParams, titled } from '../common.ts';
import { likelyGroups } from '../guesses.ts';

const MOST_BARS = 15;

function distanceChart({ groups, pairs }: Pairwise): Chart {
  const title = 'Distances between group means';
  if (pairs.length <= MOST_BARS) {
    const bars = pairs.map(({ first, second, distance, upperLimit }) => ({
      name: `${first} – ${second}`,
      value: distance,
      limit: upperLimit,
    }));
    const limitLabel = Number.isNaN(pairs[0].upperLimit) ? undefined : '95% of permutations stay below';
    return { kind: 'bars', title, label: 'Procrustes distance', bars, limitLabel };
  }
  const names = groups.map(({ name }) => name);
  const [, longest] = extentOf(pairs.map(({ distance }) => distance));
  const cells = pairs.flatMap(({ first, second, distance }) => {
    const [a, b] = slotsNamed(names, [first, second]);
    const look = { strength: distance / longest, text: distance.toPrecision(2) };
    return [
      { row: a, column: b, ...look },
      { row: b, column: a, ...look },
    ];
  });
  return {
    kind: 'matrix',
    title,
    names,
    cells,
    key: [{ label: `Stronger colour is further apart, up to ${longest.toPrecision(2)}` }],
  };
}

export const pairwise = defineAnalysis({
  id: 'pairwise',
  label: 'Pairwise distances',
  question: 'Which groups differ in mean shape, and by how much?',
  shelf: 'tests',
  needs: 'aligned',
  writes: 'the comparisons',
  params: {
    group: comparedGroups,
    model: param.formula({
      label: 'Model',
      help: 'A model with the groups among its terms, such as logSize + species. The means are adjusted for the others.',
      flag: '--model <formula>',
      empty: 'The groups alone',
      field: 'more',
    }),
    nullModel: param.formula({
      label: 'Null model',
      help: 'The model whose residuals are permuted',
      flag: '--null-model <formula>',
      empty: 'The terms without the groups',
      field: 'never',
    }),
    ...testParams,
  },
  suggest: (sample) => ({ group: likelyGroups(sample)[0] }),
  title: ({ group }) => titled('Pairwise distances', group),

  run: ({ sample }, options, onProgress) => compareMeans(adjustedSample(sample, options), { ...options, onProgress }),

  shapes: {
    means: {
      label: 'mean shapes',
      help: "Each group's mean shape",
      of: ({ groups }) => groups.map(({ mean }) => mean),
    },
  },

  json: ({ groups, pairs, nullModel, permuted }) => ({
    groups: groups.map(({ name, specimens }) => ({ name, specimens })),
    pairs,
    nullModel,
    permuted,
  }),

  account(result, options) {
    const { groups, pairs, nullModel, permuted, warnings } = result;
    const { group, model, within, permutations } = options;
    const residuals = nullModel === '1' ? 'the shapes' : `the residuals of the model ${nullModel}`;
    const saved = comparisonTable('Distances between group means', 'Distance', pairs);
    return {
      methods: sentences(
        adjusting(options),
        `The groups of ${group} were compared by the Procrustes distances between their ${model ? `least-squares means under the model ${model}` : 'mean shapes'}.`,
        permutations > 0 &&
          `These were tested ${byPermuting(permutations, residuals, permuted === 'within' ? within : undefined)}${permuted === 'between' ? `, moving each ${within} as a whole` : ''}, with Holm's correction for the number of pairs.`,
      ),
      warnings,
      tables: [
        saved,
        {
          title: 'Groups',
          columns: ['Group', 'Specimens'],
          rows: groups.map(({ name, specimens }) => [name, specimens]),
        },
      ],
      saved,
      charts: [distanceChart(result)],
      effects: [{ name: group, shapes: groups.map(({ mean }) => mean) }],
    };
  },
});
