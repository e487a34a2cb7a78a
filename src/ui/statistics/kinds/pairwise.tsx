import type { Pairwise } from '../../../core/stats/pairwise.ts';
import { pairwiseTables } from '../../../core/stats/tables/model-tables.ts';
import { pool } from '../../../workers/browser-pool.ts';
import type { Figure } from '../../plots/figure.ts';
import {
  accountOf,
  adjustmentSentences,
  byPermuting,
  groupingOf,
  orNone,
  sentences,
  testChoices,
  testOptions,
} from '../account.ts';
import { likelyGroups } from '../columns.ts';
import { FactorFields, GroupFields, ModelField, MoreFields, WithinField } from '../fields.tsx';
import { barFigure } from '../figures/bars.ts';
import { matrixFigure } from '../figures/matrix.ts';
import type { Kind } from '../kind.ts';
import { saveShapes } from '../shape-files.ts';

const MOST_BARS = 15;

function distanceFigure({ groups, pairs }: Pairwise): Figure {
  const title = 'Distances between group means';
  if (pairs.length <= MOST_BARS) {
    const bars = pairs.map(({ first, second, distance, upperLimit }) => ({
      name: `${first} – ${second}`,
      value: distance,
      limit: upperLimit,
    }));
    return barFigure(
      title,
      'Procrustes distance',
      bars,
      Number.isNaN(pairs[0].upperLimit) ? undefined : '95% of permutations stay below',
    );
  }
  const names = groups.map(({ name }) => name);
  const longest = pairs.reduce((most, { distance }) => Math.max(most, distance), 0);
  const cells = pairs.flatMap(({ first, second, distance }) => {
    const [a, b] = [first, second].map((name) => names.indexOf(name));
    const look = { strength: distance / longest, text: distance.toPrecision(2) };
    return [
      { row: a, column: b, ...look },
      { row: b, column: a, ...look },
    ];
  });
  return {
    ...matrixFigure({ title, names, cells }),
    key: [{ label: `Stronger colour is further apart, up to ${longest.toPrecision(2)}` }],
  };
}

export const pairwise: Kind = {
  label: 'Pairwise distances',
  question: 'Which groups differ in mean shape, and by how much?',
  suggest: ({ sample }) => ({ group: likelyGroups(sample)[0] }),
  titleOf: (settings) => `Pairwise distances${settings.group && `: ${groupingOf(settings)}`}`,
  lacking: ({ settings }) => (settings.group ? undefined : 'Choose the groups to compare.'),
  Form: (form) => (
    <>
      <GroupFields form={form} />
      <WithinField form={form} />
      <MoreFields form={form}>
        <ModelField
          form={form}
          placeholder="The groups alone"
          tip="A model with the groups among its terms, such as logSize + species. The means are adjusted for the others."
        />
        <FactorFields form={form} />
      </MoreFields>
    </>
  ),
  async run(source, options) {
    const { sample, settings, template } = source;
    const { model, within } = settings;
    const group = groupingOf(settings);
    const input = {
      sample,
      group,
      model: orNone(model),
      ...testOptions(settings),
    };
    const result = await pool.run('statistics.pairwise', input, options);
    const means = result.groups.map(({ mean }) => mean);
    const residuals = result.nullModel === '1' ? 'the shapes' : `the residuals of the model ${result.nullModel}`;
    return {
      effects: [{ name: group, shapes: means }],
      actions: [
        {
          label: 'Export mean shapes',
          tip: "Each group's mean shape, as CSV",
          run: () => saveShapes('group means', means, template),
        },
      ],
      findings: {
        title: pairwise.titleOf(settings),
        methods: sentences(
          adjustmentSentences(settings),
          `The groups of ${group} were compared by the Procrustes distances between their ${model ? `least-squares means under the model ${model}` : 'mean shapes'}.`,
          settings.permutations > 0 &&
            `These were tested ${byPermuting(settings, residuals, result.permuted === 'within')}${result.permuted === 'between' ? `, moving each ${within} as a whole` : ''}, with Holm's correction for the number of pairs.`,
        ),
        ...accountOf(source, 'pairwise', [
          ['Groups', '--group', group],
          ['Model', '--model', model],
          ...testChoices(settings),
        ]),
        warnings: result.warnings,
        tables: pairwiseTables(result),
        figures: [distanceFigure(result)],
      },
    };
  },
};
