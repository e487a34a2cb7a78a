import { sentences } from '../../../model/wording.ts';
import { param, required } from '../../../params/param.ts';
import { NEUTRAL } from '../../../plots/palette.ts';
import { anova as fitModel } from '../../../stats/models/anova.ts';
import { modelShapes } from '../../../stats/models/design.ts';
import { quotedForFormula } from '../../../stats/models/formula.ts';
import { adjustedSample } from '../../../stats/samples/adjusted-sample.ts';
import { defineAnalysis } from '../analysis.ts';
import { anovaJson, anovaTable, testSentences } from '../anova-account.ts';
import { adjusting, shapeChange, testParams, titled } from '../common.ts';
import { likelyGroups } from '../guesses.ts';

export const anova = defineAnalysis({
  id: 'anova',
  label: 'Procrustes ANOVA',
  question: 'Which factors and covariates explain shape, and how much of it?',
  shelf: 'tests',
  needs: 'aligned',
  writes: 'the table',
  params: {
    model: required(
      'Write a model, or add attributes to it.',
      param.formula({
        label: 'Model',
        help: 'What shape depends on, such as "logSize + species * site". Each term is tested after those before it.',
        flag: '--model <formula>',
      }),
    ),
    ...testParams,
  },
  suggest: (sample) => ({ model: ['logSize', ...likelyGroups(sample).slice(0, 2).map(quotedForFormula)].join(' + ') }),
  title: ({ model }) => titled('Procrustes ANOVA', model),

  run(material, options, onProgress) {
    const sample = adjustedSample(material.sample, options);
    const test = fitModel(sample, { ...options, onProgress });
    return { test, effects: modelShapes(sample, options).map((own) => ({ ...own, name: own.term })) };
  },

  json: ({ test }) => anovaJson(test),

  account({ test, effects }, options, material) {
    const table = anovaTable(test);
    const bars = [
      ...test.terms.map(({ name, rSquared }) => ({ name, value: 100 * rSquared })),
      { name: 'Residuals', value: 100 * test.residual.rSquared, colour: NEUTRAL },
    ];
    const permuted = test.terms.filter(
      ({ distribution }) => distribution.length > 10 && distribution.every((f) => f > 0 && f < Infinity),
    );
    return {
      methods: sentences(
        adjusting(options),
        `Shape was modelled as ${options.model} in a Procrustes ANOVA with sequential sums of squares.`,
        testSentences(test, options),
      ),
      warnings: test.warnings,
      tables: [table],
      saved: table,
      charts: [
        { kind: 'bars', title: 'Variation explained', label: '% of shape variation', bars },
        ...(permuted.length > 0 ? [{ kind: 'permutations', terms: permuted } as const] : []),
        ...effects
          .filter(({ shapes }) => shapes.length === 2)
          .map(({ name, shapes }) => shapeChange(material, `Effect of ${name}`, shapes)),
      ],
      effects,
    };
  },
});
