import { blankPhoto } from '../../../image/pixels.ts';
import type { Configuration } from '../../../model/configuration.ts';
import { DataError } from '../../../model/data-error.ts';
import { linesOf, type LandmarkPair, type Template } from '../../../model/template.ts';
import { featureLandmarks, usualFeatures } from '../prepare/features.ts';
import type { Skipped } from '../prepare/plan.ts';
import {
  average,
  displaced,
  hybrid,
  morph,
  requireOneTemplate,
  symmetrise,
  transform,
  type Amounts,
  type HybridOptions,
} from './blends.ts';
import { mixPhotos, type LazyPhoto, type MixOptions } from './mix.ts';
import type { MarkedPhoto } from './warp.ts';

/** What to make of some photos, as plain data. */
export type Recipe = MixOptions &
  (
    | { readonly kind: 'average'; readonly weights?: readonly number[] }
    | { readonly kind: 'morph' | 'transform'; readonly amounts: Amounts }
    | { readonly kind: 'symmetrise'; readonly amounts: Amounts; readonly pairs: readonly LandmarkPair[] }
    | { readonly kind: 'reshape'; readonly amounts: Amounts; readonly from: Configuration; readonly to: Configuration }
    | ({ readonly kind: 'hybrid' } & HybridOptions)
  );

export interface Combined {
  readonly photo: MarkedPhoto;
  readonly skipped: readonly Skipped[];
}

/** Damage shows only once a photo is decoded, when its shape is already in the mean. The rest are then taken again. */
async function averageOfSound(
  sources: readonly LazyPhoto[],
  options: MixOptions,
  weights?: readonly number[],
): Promise<Combined> {
  const faults = new Map<number, DataError>();
  const forgiving = sources.map((source, at) => ({
    ...source,
    load: () =>
      source.load().catch((error: unknown) => {
        if (!(error instanceof DataError)) throw error;
        faults.set(at, error);
        return blankPhoto({ width: 1, height: 1 });
      }),
  }));
  const photo = await average(forgiving, options, weights);
  if (faults.size === 0) return { photo, skipped: [] };
  if (faults.size === sources.length) throw faults.get(0);
  const isSound = (_: unknown, at: number) => !faults.has(at);
  return {
    photo: await average(sources.filter(isSound), options, weights?.filter(isSound)),
    skipped: Array.from(faults, ([at, { message }]) => ({ name: sources[at].name, message })),
  };
}

function make(sources: readonly LazyPhoto[], recipe: Exclude<Recipe, { kind: 'average' }>): Promise<MarkedPhoto> {
  switch (recipe.kind) {
    case 'morph':
      return morph(sources, recipe.amounts, recipe);
    case 'transform':
      return transform(sources, recipe.amounts, recipe);
    case 'symmetrise':
      return symmetrise(sources[0], recipe.pairs, recipe.amounts, recipe);
    case 'hybrid':
      return hybrid(sources[0], sources[1], recipe);
    case 'reshape': {
      requireOneTemplate(sources);
      const target = displaced(sources[0], recipe.from, recipe.to, recipe.amounts.shape);
      return mixPhotos(sources, [1], target, { ...recipe, layout: sources[0] });
    }
  }
}

export async function combine(sources: readonly LazyPhoto[], recipe: Recipe): Promise<Combined> {
  if (recipe.kind === 'average') return averageOfSound(sources, recipe, recipe.weights);
  return { photo: await make(sources, recipe), skipped: [] };
}

/** A recipe a share of the way from no change to its own amounts. A morph runs from its first photo to its last. */
export function partWay(recipe: Recipe, share: number): Recipe {
  if (!('amounts' in recipe)) return recipe;
  if (recipe.kind === 'morph') return { ...recipe, amounts: { shape: share, colour: share } };
  // A difference or a component is shown to both sides.
  const factor = recipe.kind === 'symmetrise' ? share : 2 * share - 1;
  return { ...recipe, amounts: { shape: factor * recipe.amounts.shape, colour: factor * recipe.amounts.colour } };
}

/** No feature means the hull of all landmarks. */
export function regionOfFeatures(
  template: Template,
  features: readonly string[] = usualFeatures(template),
): MixOptions['region'] {
  return features.length > 0 ? { features: featureLandmarks(template, features), lines: linesOf(template) } : undefined;
}
