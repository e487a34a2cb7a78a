import { linesOf } from '../../../core/model/template.ts';
import { listed } from '../../../core/model/wording.ts';
import type { Anova } from '../../../core/stats/anova.ts';
import { quotedForFormula } from '../../../core/stats/formula.ts';
import { anovaTable } from '../../../core/stats/tables/model-tables.ts';
import type { AnalysisSettings } from '../../../core/model/sections/statistics.ts';
import { pool } from '../../../workers/browser-pool.ts';
import { NEUTRAL } from '../../plots/palette.ts';
import { accountOf, adjustmentSentences, byPermuting, sentences, testChoices, testOptions } from '../account.ts';
import { likelyGroups } from '../columns.ts';
import { FactorFields, FormulaHint, ModelField, MoreFields, WithinField } from '../fields.tsx';
import { barFigure } from '../figures/bars.ts';
import { permutationFigures } from '../figures/permutations.ts';
import { shapeChangeFigure } from '../figures/shape-change.ts';
import type { Kind } from '../kind.ts';

/** How the terms were tested, for the methods paragraph. */
export function testSentences(settings: AnalysisSettings, { terms }: Anova): string[] {
  if (settings.permutations === 0) return [];
  const named = (how: string) =>
    listed(
      terms.flatMap(({ name, permuted }) => (permuted === how ? name : [])),
      Infinity,
    );
  return [
    `Each term was tested ${byPermuting(settings, 'the residuals of the model before it', named('within') !== '')}, and its effect size Z is the standard score of F among them after a Box-Cox transformation.`,
    ...(named('between') ? [`For ${named('between')}, whole individuals were permuted.`] : []),
    ...(settings.within && named('freely') ? [`For ${named('freely')}, the permutations were unrestricted.`] : []),
  ];
}

export const anova: Kind = {
  label: 'Procrustes ANOVA',
  question: 'Which factors and covariates explain shape, and how much of it?',
  suggest: ({ sample }) => ({
    model: ['logSize', ...likelyGroups(sample).slice(0, 2).map(quotedForFormula)].join(' + '),
  }),
  titleOf: ({ model }) => `Procrustes ANOVA${model && `: ${model}`}`,
  lacking: ({ settings }) => (settings.model ? undefined : 'Write a model, or add attributes to it.'),
  Form: (form) => (
    <>
      <ModelField
        form={form}
        placeholder="logSize + species * site"
        tip="What shape depends on. Each term is tested after those before it."
      />
      <FormulaHint />
      <FactorFields form={form} />
      <WithinField form={form} />
      <MoreFields form={form} />
    </>
  ),
  async run(source, options) {
    const { sample, settings, template } = source;
    const { model } = settings;
    const input = {
      sample,
      model,
      ...testOptions(settings),
    };
    const result = await pool.run('statistics.anova', input, options);
    const effects = (await pool.run('statistics.modelShapes', input, options)).map((own) => ({
      ...own,
      name: own.term,
    }));
    const shares = [
      ...result.terms.map(({ name, rSquared }) => ({ name, value: 100 * rSquared })),
      { name: 'Residuals', value: 100 * result.residual.rSquared, colour: NEUTRAL },
    ];
    return {
      effects,
      findings: {
        title: anova.titleOf(settings),
        methods: sentences(
          adjustmentSentences(settings),
          `Shape was modelled as ${model} in a Procrustes ANOVA with sequential sums of squares.`,
          testSentences(settings, result),
        ),
        ...accountOf(source, 'anova', [['Model', '--model', model], ...testChoices(settings)]),
        warnings: result.warnings,
        tables: [anovaTable(result)],
        figures: [
          barFigure('Variation explained', '% of shape variation', shares),
          ...permutationFigures(result.terms),
          ...effects
            .filter(({ shapes }) => shapes.length === 2)
            .map(({ name, shapes: [from, to] }) => shapeChangeFigure(`Effect of ${name}`, from, to, linesOf(template))),
        ],
      },
    };
  },
};
