import { disparityTables } from '../../../core/stats/tables/model-tables.ts';
import { pool } from '../../../workers/browser-pool.ts';
import { groupColours } from '../../plots/palette.ts';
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
import { FactorFields, GroupFields, ModelField, MoreFields } from '../fields.tsx';
import { barFigure } from '../figures/bars.ts';
import { stripFigure } from '../figures/strips.ts';
import type { Kind } from '../kind.ts';

export const disparity: Kind = {
  label: 'Disparity',
  question: 'Are some groups more variable in shape than others?',
  suggest: ({ sample }) => ({ group: likelyGroups(sample)[0] }),
  titleOf: (settings) => `Disparity${settings.group && `: ${groupingOf(settings)}`}`,
  lacking: ({ settings }) => (settings.group ? undefined : 'Choose the groups to compare.'),
  Form: (form) => (
    <>
      <GroupFields form={form} />
      <MoreFields form={form}>
        <ModelField
          form={form}
          placeholder="Each group's own mean"
          tip="What the spread is measured around. Write 1 for the mean of all specimens."
        />
        <FactorFields form={form} />
      </MoreFields>
    </>
  ),
  async run(source, options) {
    const { sample, settings } = source;
    const { model } = settings;
    const group = groupingOf(settings);
    const input = { sample, group, model: orNone(model), ...testOptions(settings) };
    const result = await pool.run('statistics.disparity', input, options);
    const strips = result.groups.map(({ name }) => name);
    const colours = groupColours(strips.length);
    const centre =
      model === '' ? "its group's mean" : model === '1' ? 'the overall mean' : `its fitted shape under ${model}`;
    const points = result.specimens.map(({ name, group: own, distance }) => {
      const strip = strips.indexOf(own);
      return { name, strip, value: distance, colour: colours[strip], detail: own };
    });
    return {
      findings: {
        title: disparity.titleOf(settings),
        methods: sentences(
          adjustmentSentences(settings),
          `The disparity of each group of ${group} was measured as its Procrustes variance: the mean squared distance of a specimen from ${centre}.`,
          settings.permutations > 0 &&
            `Differences were tested ${byPermuting(settings, 'the residuals', false)}, with Holm's correction for the number of pairs.`,
        ),
        ...accountOf(source, 'disparity', [
          ['Groups', '--group', group],
          ['Model', '--model', model],
          ...testChoices(settings),
        ]),
        warnings: result.warnings,
        tables: disparityTables(result),
        figures: [
          barFigure(
            'Disparity by group',
            'Procrustes variance',
            result.groups.map(({ name, variance }, at) => ({ name, value: variance, colour: colours[at] })),
          ),
          stripFigure({ title: 'Spread within groups', label: `Distance from ${centre}`, strips, points }),
        ],
      },
    };
  },
};
