import { sumOf } from '../../../linalg/long-vector.ts';
import { figuresTable, type DataTable } from '../../../model/data-table.ts';
import { counted, sentences } from '../../../model/wording.ts';
import { COUNT, param, required, type Values } from '../../../params/param.ts';
import type { Chart } from '../../../plots/chart.ts';
import { ACCENT, CONTRAST, NEUTRAL } from '../../../plots/palette.ts';
import {
  classify as crossValidate,
  type Classification,
  type Prediction,
} from '../../../stats/classification/classification.ts';
import { adjustedSample } from '../../../stats/samples/adjusted-sample.ts';
import { defineAnalysis } from '../analysis.ts';
import { adjusting, adjustmentParams, seed, titled, within } from '../common.ts';
import { likelyGroups } from '../guesses.ts';

const params = {
  group: required(
    'Choose the groups to predict.',
    param.column({
      label: 'Groups',
      help: 'What is predicted. Specimens with an empty cell are classified by all the others.',
      flag: '--group <column>',
    }),
  ),
  classifier: param.choice(
    { lda: 'Linear discriminant', neighbours: 'Nearest neighbours' },
    {
      label: 'Classifier',
      help: 'Linear discriminants suit groups that spread alike; nearest neighbours assume nothing',
      flag: '--method <name>',
    },
  ),
  neighbours: param.number(5, {
    ...COUNT,
    label: 'Neighbours',
    help: 'How many vote',
    flag: '--neighbours <n>',
    when: { classifier: ['neighbours'] },
  }),
  components: param.optionalNumber({
    ...COUNT,
    label: 'Components',
    help: 'The principal components that the classifier sees. Trying many numbers and keeping the best overstates the accuracy.',
    flag: '--components <n>',
    empty: 'Automatic',
  }),
  within: {
    ...within,
    help: 'For repeated measures, the attribute that names the individual. All its specimens are then held out together.',
  },
  folds: param.optionalNumber({
    ...COUNT,
    min: 2,
    label: 'Folds',
    help: 'Each has its share of every group',
    flag: '--folds <n>',
    empty: 'Leave one out',
    field: 'more',
  }),
  balanced: param.optionalSwitch({
    label: 'Balanced folds',
    help: 'When leaving one out, set one of every other group aside too. Otherwise weak signals score below chance. It is on by itself unless the components are given.',
    flag: '--balanced',

    field: 'more',
  }),
  ...adjustmentParams,
  seed,
};

function predictionTable(title: string, groups: readonly string[], predictions: readonly Prediction[]): DataTable {
  return {
    title,
    columns: ['specimen', 'group', 'predicted', 'probability', ...groups.map((group) => `P(${group})`)],
    rows: predictions.map(({ name, group, predicted, probability, probabilities }) => [
      name,
      group,
      predicted,
      probability,
      ...probabilities,
    ]),
  };
}

function tablesOf({ groups, confusion, accuracy, balancedAccuracy, chance, predictions }: Classification): DataTable[] {
  const labelled = predictions.filter(({ group }) => group !== null);
  const unlabelled = predictions.filter(({ group }) => group === null);
  return [
    figuresTable('Cross-validated accuracy', {
      Specimens: labelled.length,
      Accuracy: accuracy,
      'Mean over groups': balancedAccuracy,
      'Always the largest group': chance,
    }),
    {
      title: 'Confusion matrix',
      columns: ['Group', ...groups.map((group) => `as ${group}`), 'Share right'],
      rows: confusion.map((row, at) => [groups[at], ...row, row[at] / sumOf(row)]),
    },
    ...(unlabelled.length > 0 ? [predictionTable('Unlabelled specimens', groups, unlabelled)] : []),
    { ...predictionTable('Held-out predictions', groups, labelled), long: true },
  ];
}

function chartsOf({ groups, confusion, predictions, reliability }: Classification): Chart[] {
  const cells = confusion.flatMap((counts, row) =>
    counts.map((count, column) => ({ row, column, strength: count / sumOf(counts), text: `${count}` })),
  );
  const key = [
    { label: 'right', colour: ACCENT },
    { label: 'wrong', colour: CONTRAST },
    ...(predictions.some(({ group }) => group === null) ? [{ label: 'unlabelled', colour: NEUTRAL }] : []),
  ];
  const points = predictions.map(({ name, group, predicted, probability }) => ({
    name,
    strip: groups.indexOf(predicted),
    value: probability,
    colour: group === null ? NEUTRAL : group === predicted ? ACCENT : CONTRAST,
    detail: `${group ?? 'unlabelled'}, predicted ${predicted}`,
  }));
  const strips = groups.map((group) => `as ${group}`);
  return [
    { kind: 'matrix', title: 'Confusion', names: groups, cells, rowLabel: 'True group', columnLabel: 'Predicted' },
    { kind: 'reliability', bins: reliability },
    { kind: 'strips', title: 'Each prediction', label: 'Calibrated probability', strips, points, domain: [0, 1], key },
  ];
}

function methodsOf(result: Classification, options: Values<typeof params>): string {
  const { group, classifier, neighbours, components, folds, within, average, sizeCorrected } = options;
  const rule =
    classifier === 'lda'
      ? "linear discriminants, with the pooled covariance and the training set's proportions as priors,"
      : `a vote of the ${counted(neighbours, 'nearest neighbour')}`;
  const chosen =
    classifier === 'lda'
      ? `in the principal components that held 95% of the variance (at most 30, and one for every three specimens; ${result.components} in the whole sample)`
      : 'by Procrustes distance';
  const scheme = folds
    ? `over ${result.folds} stratified folds${within ? ` that kept each ${within} together` : ''}`
    : `by leaving out one ${within ?? 'specimen'} at a time`;
  return sentences(
    adjusting({ average }),
    `Specimens were classified to ${group} by ${rule} ${components ? `in the first ${counted(components, 'principal component')}` : chosen}.`,
    `This was cross-validated ${scheme}${result.balanced ? ', with one of every other group also kept from the classifier' : ''}, and every step after the alignment${sizeCorrected ? ', including a correction for log centroid size,' : ''} was fitted within each fold.`,
    'Probabilities were calibrated by temperature scaling in a nested five-fold cross-validation.',
  );
}

export const classify = defineAnalysis({
  id: 'classify',
  label: 'Classification',
  question: 'How well does shape tell the groups apart, and where do unlabelled specimens belong?',
  shelf: 'classify',
  needs: 'aligned',
  writes: 'the predictions',
  params,
  suggest: (sample) => ({ group: likelyGroups(sample)[0] }),
  title: ({ group, classifier }) =>
    titled(classifier === 'neighbours' ? 'Nearest neighbours' : 'Linear discriminant', group),

  // The size correction is left to the classifier, which fits it in each fold.
  run: ({ sample }, { average, classifier, ...options }, onProgress) =>
    crossValidate(adjustedSample(sample, { average }), { ...options, method: classifier, onProgress }),

  json(result) {
    const { groups, accuracy, balancedAccuracy, chance, confusion, predictions, reliability } = result;
    const scheme = { components: result.components, folds: result.folds, balanced: result.balanced };
    return { groups, accuracy, balancedAccuracy, chance, confusion, predictions, reliability, ...scheme };
  },

  account: (result, options) => ({
    methods: methodsOf(result, options),
    warnings: result.warnings,
    tables: tablesOf(result),
    saved: predictionTable('Predictions', result.groups, result.predictions),
    charts: chartsOf(result),
  }),

  attribute: ({ predictions }, { group }) => ({
    label: 'predictions',
    name: `predicted ${group}`,
    cells: new Map(predictions.map(({ name, predicted }) => [name, predicted])),
  }),
});
