import type { Explored } from '../../../core/features/explore/explored.ts';
import { PLAIN_PCA } from '../../../core/features/explore/params.ts';
import { regionOfFeatures, type Recipe } from '../../../core/features/photos/combine/recipe.ts';
import type { CombinationSettings } from '../../../core/features/photos/params.ts';
import { withPlaced } from '../../../core/features/photos/prepare/features.ts';
import type { PhotoPlan, SetPlan } from '../../../core/features/photos/prepare/plan.ts';
import { indicesUpTo, selectLandmarks, type Configuration } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { counted } from '../../../core/model/wording.ts';
import { shapeAt } from '../../../core/stats/ordination/ordination.ts';
import type { Ingredient } from '../../../workers/features/photos/sources.ts';
import type { Combination } from '../../../workers/jobs/photos.ts';
import { currentStudy, partEditor } from '../../document/project.ts';
import { derive } from '../../engine/derive.ts';
import { useCurrentSpecimen } from '../../view/selection.ts';
import { exploring } from '../explore/explored.ts';
import { photoSet, type PhotoSet } from './photo-set.ts';

export const changeCombination = partEditor('preparation', 'combination');

/** The photos that can be combined: those with landmarks enough to warp by. */
export function usableSet({ stages, result }: PhotoSet, prepared: boolean): SetPlan {
  const set = prepared ? result : stages[0];
  return withPlaced(set, indicesUpTo(set.template.landmarks.length), 3);
}

/** The settings with every choice that is empty, or names only photos that are gone, filled from the set. */
export function withPicksFilled(settings: CombinationSettings, { photos }: SetPlan): CombinationSettings {
  const names = photos.map(({ name }) => name);
  function filled(pick: readonly string[], otherwise: string[]): string[] {
    const chosen = new Set(pick);
    const present = names.filter((name) => chosen.has(name));
    return present.length > 0 ? present : otherwise;
  }
  const nth = (at: number) => names.slice(at % names.length, (at % names.length) + 1);
  return {
    ...settings,
    chain: settings.chain.map((pick, at) => filled(pick, nth(at))),
    averaged: filled(settings.averaged, names),
    from: filled(settings.from, names),
    to: filled(settings.to, nth(names.length - 1)),
    near: filled(settings.near, nth(0)),
    far: filled(settings.far, nth(1)),
  };
}

export const pickName = (pick: readonly string[]): string =>
  pick.length === 1 ? pick[0] : `average of ${pick.length}`;

/** The mean, and the shape one standard deviation along a component, in the photos' slots. */
function endsOfComponent({ set, space }: Explored, component: number, { template }: SetPlan): Configuration[] {
  if (component > space.changes.length)
    throw new DataError(`the study has only ${counted(space.changes.length, 'component')}.`);
  const study = currentStudy();
  if (template.landmarks.length !== study.template.landmarks.length)
    throw new DataError('a component moves all the study’s landmarks, but a step drops some. Turn that step off.');
  const scores = indicesUpTo(component).map((axis) => (axis === component - 1 ? Math.sqrt(space.variance[axis]) : 0));
  const slots = template.landmarks.map((_, landmark) => set.kept.indexOf(landmark));
  return [space.mean, shapeAt(space, scores)].map((shape) => selectLandmarks(shape, slots));
}

export interface NamedCombination extends Combination {
  readonly name: string;
}

/** What to make, for `subject` where it is one photo that is changed. The worker holds on to the pixels. */
function combinationOf(
  photos: PhotoSet,
  given: CombinationSettings,
  subject: string,
  explored?: Explored,
): NamedCombination {
  if (given.prepared && photos.fault)
    throw new DataError(`step ${photos.fault.step + 1} of Prepare cannot be applied: ${photos.fault.reason}`);
  const set = usableSet(photos, given.prepared);
  if (set.photos.length === 0)
    throw new DataError('no photo has landmarks yet. Place at least three on each, in Digitise.');
  const settings = withPicksFilled(given, set);
  const plans = new Map(set.photos.map((plan) => [plan.name, plan]));
  function fileOf(name: string, keep = true) {
    const plan = plans.get(name);
    if (plan) return photos.fileOf(plan, keep);
    throw new DataError(set.skipped.find((each) => each.name === name)?.message ?? `"${name}" is excluded.`);
  }
  const ingredient = (pick: readonly string[]): Ingredient =>
    pick.length === 1 ? fileOf(pick[0]) : { name: pickName(pick), members: pick.map((name) => fileOf(name)) };
  const { kind, method, background, edge, chain, averaged, from, to, near, far } = settings;
  const region = background === 'warped' ? undefined : regionOfFeatures(set.template, settings.region);
  const made = (name: string, ingredients: Ingredient[], recipe: Recipe) => ({
    name,
    ingredients,
    recipe: { method, background, edge, region, ...recipe },
  });
  switch (kind) {
    case 'morph': {
      const name = [chain[0], chain[chain.length - 1]].map(pickName).join(' to ');
      return made(name, chain.map(ingredient), { kind, amounts: settings.morph, align: settings.alignMorph });
    }
    case 'average': {
      const files = averaged.map((name) => fileOf(name, averaged.length <= 20));
      return made(`average of ${averaged.length}`, files, { kind, align: settings.alignAverage });
    }
    case 'transform':
      return made(`${subject} transformed`, [[subject], from, to].map(ingredient), { kind, amounts: settings[kind] });
    case 'symmetrise':
      return made(`${subject} symmetrised`, [fileOf(subject)], {
        kind,
        amounts: settings[kind],
        pairs: set.template.pairs,
      });
    case 'hybrid': {
      const { emphasis, matchShape, grey } = settings;
      const name = `${pickName(near)} near ${pickName(far)} far`;
      return made(name, [near, far].map(ingredient), { kind, emphasis, matchShape, grey });
    }
    case 'component': {
      const [mean, along] = endsOfComponent(explored!, settings.component, set);
      const recipe: Recipe = {
        kind: 'reshape',
        amounts: { shape: settings.deviations, colour: 0 },
        from: mean,
        to: along,
      };
      return made(`${subject} PC${settings.component}`, [fileOf(subject)], recipe);
    }
  }
}

/** The principal components are worked out only when they are wanted. */
const combination = derive({
  source: ({ preparation: { combination: settings } }, get, selected: string) => ({
    photos: get(photoSet),
    settings,
    subject: changesOnePhoto(settings) ? selected : '',
    explored: settings.kind === 'component' ? get(exploring, PLAIN_PCA) : undefined,
  }),
  make: ({ photos, settings, subject, explored }) => ({
    shown: combinationOf(photos, settings, subject, explored),
    of: ({ name }: PhotoPlan) => combinationOf(photos, settings, name, explored),
  }),
});

/** The combination on show, and the same for any other photo. */
export const useCombination = () => combination.use(useCurrentSpecimen()?.name ?? '');

export const changesOnePhoto = ({ kind }: CombinationSettings): boolean =>
  kind === 'transform' || kind === 'symmetrise' || kind === 'component';
