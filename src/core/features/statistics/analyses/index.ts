import { DataError } from '../../../model/data-error.ts';
import { listedNames } from '../../../model/wording.ts';
import type { Analysis } from '../analysis.ts';
import { allometry } from './allometry.ts';
import { anova } from './anova.ts';
import { asymmetry } from './asymmetry.ts';
import { classify } from './classify.ts';
import { cca, pls } from './covariation.ts';
import { disparity } from './disparity.ts';
import { cluster, neighbours } from './neighbours.ts';
import { ordinate, pca } from './ordination.ts';
import { pairwise } from './pairwise.ts';
import { repeatability } from './repeatability.ts';
import { sweep } from './sweep.ts';

/** Every analysis, in the order in which the app and `--help` list them. */
export const ANALYSES: readonly Analysis[] = [
  pca,
  ordinate,
  neighbours,
  cluster,
  sweep,
  anova,
  allometry,
  pairwise,
  disparity,
  pls,
  cca,
  repeatability,
  asymmetry,
  classify,
];

export function analysisCalled(id: string): Analysis {
  const found = ANALYSES.find((analysis) => analysis.id === id);
  if (found) return found;
  throw new DataError(
    `there is no analysis "${id}". There are ${listedNames(
      ANALYSES.map((each) => each.id),
      Infinity,
    )}.`,
  );
}
