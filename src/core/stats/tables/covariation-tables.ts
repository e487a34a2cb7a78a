import type { Covariation } from '../covariation.ts';
import { figuresTable, type ResultTable } from './result-table.ts';

/** The test; the pairs of axes; the weights, if a block holds attributes; and last the scores. */
export function covariationTables(result: Covariation, method: 'pls' | 'cca'): ResultTable[] {
  const { r, heldOutR, z, p, correlations, singularValues, proportion, blocks, names } = result;
  const labels = Array.from(correlations, (_, pair) => `${method.toUpperCase()}${pair + 1}`);
  const { variables, weights } = blocks[1];
  return [
    figuresTable(
      'Correlation of the first pair of axes',
      { r, 'r (held out)': heldOutR, Z: z, p },
      'With many landmarks r is high by chance. Go by p, and by the specimens that were held out of the fit.',
    ),
    {
      title: 'Pairs of axes',
      columns: ['Pair', 'r', ...(method === 'pls' ? ['Singular value', '% of squared covariance'] : [])],
      rows: labels.map((label, at) => [
        label,
        correlations[at],
        ...(method === 'pls' ? [singularValues[at], 100 * proportion[at]] : []),
      ]),
    },
    ...(variables
      ? [
          {
            title: 'Weights of the attributes',
            columns: ['Attribute', ...labels],
            rows: variables.map((name, at) => [name, ...weights.map((axis) => axis[at])]),
          },
        ]
      : []),
    {
      title: 'Scores of both blocks',
      columns: ['specimen', ...labels.flatMap((label) => [`${label} first`, `${label} second`])],
      rows: names.map((name, row) => [
        name,
        ...labels.flatMap((_, pair) => blocks.map(({ scores }) => scores[pair][row])),
      ]),
    },
  ];
}
