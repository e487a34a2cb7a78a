import type { Classification, Prediction } from '../classification.ts';
import { figuresTable, type ResultTable } from './result-table.ts';

export function predictionTable(
  title: string,
  groups: readonly string[],
  predictions: readonly Prediction[],
): ResultTable {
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

/** The accuracy, the confusion matrix, and the unlabelled specimens if there are any. */
export function classificationTables(result: Classification): ResultTable[] {
  const { groups, confusion, accuracy, balancedAccuracy, chance, predictions } = result;
  const unlabelled = predictions.filter(({ group }) => group === null);
  return [
    figuresTable('Cross-validated accuracy', {
      Specimens: predictions.length - unlabelled.length,
      Accuracy: accuracy,
      'Mean over groups': balancedAccuracy,
      'Always the largest group': chance,
    }),
    {
      title: 'Confusion matrix',
      columns: ['Group', ...groups.map((group) => `as ${group}`), 'Share right'],
      rows: confusion.map((row, at) => [groups[at], ...row, row[at] / row.reduce((sum, count) => sum + count)]),
    },
    ...(unlabelled.length > 0 ? [predictionTable('Unlabelled specimens', groups, unlabelled)] : []),
  ];
}
