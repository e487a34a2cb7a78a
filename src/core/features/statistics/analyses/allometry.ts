import { extentOf } from '../../../geometry/extent.ts';
import { sentences } from '../../../model/wording.ts';
import { param, type Param } from '../../../params/param.ts';
import { allometry as regress } from '../../../stats/models/regression.ts';
import { adjustedSample } from '../../../stats/samples/adjusted-sample.ts';
import { defineAnalysis } from '../analysis.ts';
import { anovaJson, anovaTable, testSentences } from '../anova-account.ts';
import { adjusting, shapeChange, testParams } from '../common.ts';

const on: Param<string> = {
  ...param.covariate({
    label: 'Against',
    help: 'What shape is regressed on, such as age or log(age). logSize is the logarithm of centroid size.',
    flag: '--on <attribute>',
  }),
  initial: 'logSize',
};

const GROUP_NOTE =
  'The last term asks whether the groups differ in slope. The scores and the corrected shapes use one slope, pooled within groups.';

export const allometry = defineAnalysis({
  id: 'allometry',
  label: 'Allometry and regression',
  question: 'How does shape change with size, age or another number?',
  shelf: 'tests',
  needs: 'aligned',
  writes: 'the scores',
  params: {
    on,
    group: param.column({
      label: 'Groups',
      help: 'Pool the slope within groups, and test whether their slopes differ',
      flag: '--group <column>',
      empty: 'None',
    }),
    ...testParams,
  },
  title: ({ on = 'logSize', group }) =>
    `${/^(logSize|size|log\(size\))$/.test(on) ? 'Allometry' : `Regression on ${on}`}${group ? ` by ${group}` : ''}`,

  run: ({ sample }, options, onProgress) => regress(adjustedSample(sample, options), { ...options, onProgress }),

  shapes: {
    corrected: {
      label: 'corrected shapes',
      help: 'Each specimen as it would be at the mean of the covariate',
      of: ({ corrected }) => corrected,
    },
  },

  json: ({ anova, corrected, covariate, scores, slope }) => ({
    ...anovaJson(anova),
    names: corrected.map(({ name }) => name),
    values: covariate.values,
    scores,
    slope,
  }),

  account(
    { anova, covariate, groups, scores, fittedScores, corrected, smallest, largest, warnings },
    options,
    material,
  ) {
    const { on, group } = options;
    const names = corrected.map(({ name = '' }) => name);
    const [from, to] = extentOf(covariate.values);
    const saved = {
      title: 'Regression scores',
      long: true,
      columns: ['specimen', ...(groups ? [groups.name] : []), covariate.name, 'score', 'fitted'],
      rows: names.map((name, at) => [
        name,
        ...(groups ? [groups.levels[groups.codes[at]]] : []),
        covariate.values[at],
        scores[at],
        fittedScores[at],
      ]),
    };
    return {
      methods: sentences(
        adjusting(options),
        `Shape was regressed on ${on === 'logSize' ? 'log centroid size' : on}${group ? `, with ${group} and their interaction as further terms` : ''}.`,
        `Regression scores are the shapes projected onto the slope${group ? ' pooled within groups' : ''}.`,
        testSentences(anova, options),
      ),
      warnings,
      tables: [anovaTable(anova, `Regression on ${covariate.name}`, groups && GROUP_NOTE), saved],
      saved,
      charts: [
        { kind: 'regression', names, covariate, groups, scores, fittedScores },
        shapeChange(material, `Shape change with ${covariate.name}`, [smallest, largest]),
      ],
      effects: [{ name: covariate.name, shapes: [smallest, largest], range: { from, to, isDate: covariate.isDate } }],
    };
  },
});
