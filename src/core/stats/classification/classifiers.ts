import { multiply, rowOf, type DenseMatrix } from '../../linalg/dense.ts';
import { squaredDistance } from '../../linalg/long-vector.ts';
import { nearestTo } from '../ordination/neighbours.ts';
import { withinWhitening, type Groups } from '../ordination/scatter.ts';
import { meanRow, rowsOf } from '../samples/rows.ts';

/** What a classifier makes of one specimen. */
export interface Verdict {
  readonly predicted: number;
  /** Each group's share of the training specimens. */
  readonly priors: readonly number[];
  /** For each group, the log of how much the shape speaks for it, up to a constant. */
  readonly evidence: readonly number[];
}

export type Classifier = (training: DenseMatrix, groups: Groups, asked: DenseMatrix) => Verdict[];

export function priorsOf(groups: Groups): number[] {
  const total = groups.reduce((sum, { length }) => sum + length, 0);
  return groups.map(({ length }) => length / total);
}

/** Linear discriminants with the pooled covariance, and the training set's own group proportions as priors. */
export const linearDiscriminant: Classifier = (training, groups, asked) => {
  const whitening = withinWhitening(training, groups);
  const whiten = (data: DenseMatrix) => multiply(data, whitening, { transposeB: true });
  const white = whiten(training);
  const means = groups.map((members) => (members.length > 0 ? meanRow(white, members) : undefined));
  const priors = priorsOf(groups);
  return rowsOf(whiten(asked)).map((point) => {
    const evidence = means.map((mean) => (mean ? -squaredDistance(point, mean) / 2 : 0));
    const posterior = evidence.map((own, group) => own + Math.log(priors[group]));
    return { predicted: posterior.indexOf(Math.max(...posterior)), priors, evidence };
  });
};

/** The majority of the `count` nearest training specimens. A tie goes to the group with the nearest of them. */
export function neighbourVote(count: number): Classifier {
  return (training, groups, asked) => {
    const priors = priorsOf(groups);
    const known = groups
      .flatMap((members, code) => members.map((row) => ({ row, code })))
      .sort((a, b) => a.row - b.row);
    const points = known.map(({ row }) => rowOf(training, row));
    return rowsOf(asked).map((point) => {
      const voters = nearestTo(point, points, count).map(({ specimen }) => known[specimen].code);
      const votes = groups.map((_, code) => voters.filter((voter) => voter === code).length);
      const most = Math.max(...votes);
      // One more vote, shared out by the priors, keeps a group without votes possible.
      const evidence = votes.map((own, code) => (priors[code] > 0 ? Math.log(own / priors[code] + 1) : 0));
      return { predicted: voters.find((voter) => votes[voter] === most)!, priors, evidence };
    });
  };
}
