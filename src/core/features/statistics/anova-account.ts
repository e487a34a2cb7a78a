import type { DataTable } from '../../model/data-table.ts';
import { listed, sentences } from '../../model/wording.ts';
import type { Anova } from '../../stats/models/anova.ts';
import type { AsymmetryAnova } from '../../stats/symmetry/asymmetry.ts';
import { byPermuting } from './common.ts';

const SEQUENTIAL = 'Sums of squares are sequential: each term is tested after those above it.';

export function anovaTable(
  { terms, residual, total }: Anova | AsymmetryAnova,
  title = 'Procrustes ANOVA',
  note = terms.length > 1 ? SEQUENTIAL : undefined,
): DataTable {
  return {
    title,
    columns: ['Term', 'df', 'SS', 'MS', 'R²', 'F', 'Z', 'p'],
    rows: [
      ...terms.map(({ name, df, ss, ms, rSquared, f, z, p }) => [name, df, ss, ms, rSquared, f, z, p]),
      ...(residual ? [['Residuals', residual.df, residual.ss, residual.ms, residual.rSquared, null, null, null]] : []),
      ['Total', total.df, total.ss, null, null, null, null, null],
    ],
    note,
  };
}

export const anovaJson = ({ terms, residual, total }: Anova) => ({
  terms: terms.map(({ name, df, ss, ms, rSquared, f, z, p, permuted }) => ({
    name,
    df,
    ss,
    ms,
    rSquared,
    f,
    z,
    p,
    permuted,
  })),
  residual,
  total,
});

/** How the terms were tested, for the methods paragraph. */
export function testSentences(
  { terms }: Anova,
  { permutations, within }: { permutations: number; within?: string },
): string {
  if (permutations === 0) return '';
  const named = (how: string) =>
    listed(
      terms.flatMap(({ name, permuted }) => (permuted === how ? name : [])),
      Infinity,
    );
  return sentences(
    `Each term was tested ${byPermuting(permutations, 'the residuals of the model before it', named('within') && within)}, and its effect size Z is the standard score of F among them after a Box-Cox transformation.`,
    named('between') && `For ${named('between')}, whole individuals were permuted.`,
    within && named('freely') && `For ${named('freely')}, the permutations were unrestricted.`,
  );
}
