import { DataError } from '../../../core/model/data-error.ts';
import { parsePairList } from '../../../core/model/landmark-list.ts';
import type { Study } from '../../../core/model/study.ts';
import type { LandmarkPair } from '../../../core/model/template.ts';
import { loadTemplate } from '../../template.ts';

export interface PairOptions {
  readonly pairs?: string;
  readonly template?: string;
}

/** The pairs of `--pairs`, or else of `--template`. With `needed`, a template must have some. */
export async function pairsFor(
  { template }: Study,
  options: PairOptions,
  needed = false,
): Promise<readonly LandmarkPair[]> {
  const count = template.landmarks.length;
  if (options.pairs !== undefined) return parsePairList(options.pairs, count);
  if (options.template === undefined) return [];
  const { pairs } = await loadTemplate(options.template, count);
  if (needed && pairs.length === 0)
    throw new DataError('the template has no left-right pairs.', { file: options.template });
  return pairs;
}
