import type { Anova } from '../anova.ts';
import type { AsymmetryAnova } from '../asymmetry.ts';
import type { Disparity } from '../disparity.ts';
import type { Comparison, Pairwise } from '../pairwise.ts';
import type { Allometry } from '../regression.ts';
import type { Repeatability } from '../repeatability.ts';
import { figuresTable, type ResultTable } from './result-table.ts';

export function anovaTable(
  { terms, residual, total }: Anova | AsymmetryAnova,
  title = 'Procrustes ANOVA',
  note?: string,
): ResultTable {
  return {
    title,
    columns: ['Term', 'df', 'SS', 'MS', 'R²', 'F', 'Z', 'p'],
    rows: [
      ...terms.map(({ name, df, ss, ms, rSquared, f, z, p }) => [name, df, ss, ms, rSquared, f, z, p]),
      ...(residual ? [['Residuals', residual.df, residual.ss, residual.ms, residual.rSquared, null, null, null]] : []),
      ['Total', total.df, total.ss, null, null, null, null, null],
    ],
    note:
      note ??
      (terms.length > 1 ? 'Sums of squares are sequential: each term is tested after those above it.' : undefined),
  };
}

function comparisonTable(title: string, measure: string, pairs: readonly Comparison[]): ResultTable {
  return {
    title,
    columns: ['First', 'Second', measure, '95% limit', 'Z', 'p', 'p (Holm)'],
    rows: pairs.map(({ first, second, distance, upperLimit, z, p, adjustedP }) => [
      first,
      second,
      distance,
      upperLimit,
      z,
      p,
      adjustedP,
    ]),
    note: '95% of the permutations stay within the limit. The last column corrects p for the number of pairs.',
  };
}

export function pairwiseTables({ groups, pairs }: Pairwise): ResultTable[] {
  return [
    comparisonTable('Distances between group means', 'Distance', pairs),
    { title: 'Groups', columns: ['Group', 'Specimens'], rows: groups.map(({ name, specimens }) => [name, specimens]) },
  ];
}

export function disparityTables({ groups, pairs }: Disparity): ResultTable[] {
  const rows = groups.map(({ name, specimens, variance }) => [name, specimens, variance]);
  return [
    { title: 'Disparity', columns: ['Group', 'Specimens', 'Procrustes variance'], rows },
    comparisonTable('Differences in disparity', 'Difference', pairs),
  ];
}

export function allometryTables({
  anova,
  covariate,
  groups,
  scores,
  fittedScores,
  corrected,
}: Allometry): ResultTable[] {
  const note =
    groups &&
    'The last term asks whether the groups differ in slope. The scores and the corrected shapes use one slope, pooled within groups.';
  return [
    anovaTable(anova, `Regression on ${covariate.name}`, note),
    {
      title: 'Regression scores',
      columns: ['specimen', ...(groups ? [groups.name] : []), covariate.name, 'score', 'fitted'],
      rows: corrected.map(({ name = '' }, at) => [
        name,
        ...(groups ? [groups.levels[groups.codes[at]]] : []),
        covariate.values[at],
        scores[at],
        fittedScores[at],
      ]),
    },
  ];
}

export function repeatabilityTables(result: Repeatability, landmarks: readonly string[]): ResultTable[] {
  const { repeatability, sizeRepeatability, individuals } = result;
  return [
    figuresTable(
      'Repeatability',
      { Shape: repeatability, 'Centroid size': sizeRepeatability, Individuals: individuals.length },
      'The share of variance that lies among individuals. The rest is measurement error.',
    ),
    anovaTable(result.anova),
    {
      title: 'Error by landmark',
      columns: ['Landmark', 'Standard deviation'],
      rows: landmarks.map((name, at) => [name, result.landmarkError[at]]),
    },
    {
      title: 'Error by individual',
      columns: ['Individual', 'Replicates', 'Standard deviation'],
      rows: individuals.map(({ name, replicates, error }) => [name, replicates, error]),
    },
  ];
}

export function asymmetryTables(result: AsymmetryAnova): ResultTable[] {
  return [
    anovaTable(
      result,
      'Individual × side ANOVA',
      'Side is directional asymmetry, and individual:side fluctuating asymmetry. The first two terms are tested against the third, and that against measurement error.',
    ),
    {
      title: 'Asymmetry of each individual',
      columns: ['individual', 'asymmetry', 'fluctuating'],
      rows: result.individuals.map(({ name, asymmetry, fluctuating }) => [name, asymmetry, fluctuating]),
    },
  ];
}
