import { atTheirSizes, averageReplicates } from '../../../core/stats/adjusted-sample.ts';
import { repeatabilityTables } from '../../../core/stats/tables/model-tables.ts';
import { pool } from '../../../workers/browser-pool.ts';
import { Hint } from '../../controls/index.ts';
import { accountOf, byPermuting, permutationChoices, permutationsOf, sentences } from '../account.ts';
import { likelyIndividual } from '../columns.ts';
import { ColumnField, MoreFields } from '../fields.tsx';
import { barFigure } from '../figures/bars.ts';
import type { Kind } from '../kind.ts';
import { saveShapes } from '../shape-files.ts';

export const repeatability: Kind = {
  label: 'Repeatability',
  question: 'How much of the variation is digitising error, and at which landmarks?',
  suggest: ({ sample }) => ({ individual: likelyIndividual(sample) }),
  titleOf: ({ individual }) => `Repeatability${individual && `: ${individual}`}`,
  lacking: ({ settings }) =>
    settings.individual ? undefined : 'Choose the attribute that says which specimens are the same individual.',
  Form: (form) => (
    <>
      <ColumnField
        form={form}
        field="individual"
        label="Individual"
        tip="Specimens with the same value are replicates of one individual"
      />
      <Hint>To analyse the averages, choose “Average by” under More in any other analysis.</Hint>
      <MoreFields form={form} adjustable={false} />
    </>
  ),
  async run(source, options) {
    const { sample, settings, template } = source;
    const { individual } = settings;
    const result = await pool.run(
      'statistics.repeatability',
      { sample, individual, ...permutationsOf(settings) },
      options,
    );
    const landmarks = template.landmarks.map(({ name }) => name);
    const label = 'Standard deviation among replicates';
    function exportAverages() {
      const { shapes, sizes } = averageReplicates(sample, individual);
      saveShapes('averaged', source.set.options.scale === false ? shapes : atTheirSizes(shapes, sizes), template);
    }
    return {
      actions: [
        {
          label: 'Export averaged shapes',
          tip: "The mean of each individual's replicates, at its mean size, as CSV",
          run: exportAverages,
        },
      ],
      findings: {
        title: repeatability.titleOf(settings),
        methods: sentences(
          `Repeatability was estimated as the intraclass correlation from a Procrustes ANOVA of the replicates of each ${individual}.`,
          settings.permutations > 0 &&
            `Differences among individuals were tested ${byPermuting(settings, 'the shapes', false)}.`,
        ),
        ...accountOf(source, 'repeatability', [
          ['Individual', '--individual', individual],
          ...permutationChoices(settings),
        ]),
        warnings: result.warnings,
        tables: repeatabilityTables(result, landmarks),
        figures: [
          barFigure(
            'Error by landmark',
            label,
            landmarks.map((name, at) => ({ name, value: result.landmarkError[at] })),
          ),
          barFigure(
            'Error by individual',
            label,
            result.individuals.flatMap(({ name, error }) => (Number.isNaN(error) ? [] : { name, value: error })),
          ),
        ],
      },
    };
  },
};
