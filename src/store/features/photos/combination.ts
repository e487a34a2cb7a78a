import { useMemo } from 'react';
import type { Explored } from '../../../core/features/explore/explored.ts';
import type { Recipe } from '../../../core/features/photos/combine/recipe.ts';
import { regionOfFeatures } from '../../../core/features/photos/combine/region.ts';
import { withPlaced } from '../../../core/features/photos/prepare/features.ts';
import type { SetPlan } from '../../../core/features/photos/prepare/plan.ts';
import type { CombinationSettings } from '../../../core/features/photos/settings.ts';
import { indicesUpTo, selectLandmarks, type Configuration } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { counted } from '../../../core/model/wording.ts';
import { shapeAt } from '../../../core/stats/ordination/ordination.ts';
import type { Ingredient } from '../../../workers/features/photos/sources.ts';
import type { Combination } from '../../../workers/jobs/photos.ts';
import { currentProject, currentStudy, editSettings, useSettings } from '../../document/project.ts';
import { messageOf } from '../../engine/notices.ts';
import { useCurrentSpecimen } from '../../view/selection.ts';
import type { PhotoSet } from './photo-set.ts';

export function changeCombination(fields: Partial<CombinationSettings>, merge?: string): void {
  const combination = { ...currentProject().preparation.combination, ...fields };
  editSettings('change the combination', 'preparation', { combination }, merge);
}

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

/** What to make, for `subject` where it is one photo that is changed. With `keep`, the worker holds on to the pixels. */
export function combinationOf(
  photos: PhotoSet,
  given: CombinationSettings,
  subject: string,
  explored?: Explored,
  keep = false,
): NamedCombination {
  if (given.prepared && photos.fault)
    throw new DataError(`step ${photos.fault.step + 1} of Prepare cannot be applied: ${photos.fault.reason}`);
  const set = usableSet(photos, given.prepared);
  if (set.photos.length === 0)
    throw new DataError('no photo has landmarks yet. Place at least three on each, in Digitise.');
  const settings = withPicksFilled(given, set);
  const plans = new Map(set.photos.map((plan) => [plan.name, plan]));
  function fileOf(name: string, kept = keep) {
    const plan = plans.get(name);
    if (plan) return photos.fileOf(plan, kept);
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
    case 'morph':
      return made([chain[0], chain[chain.length - 1]].map(pickName).join(' to '), chain.map(ingredient), {
        kind,
        amounts: settings.morph,
        align: settings.alignMorph,
      });
    case 'average':
      return made(
        `average of ${averaged.length}`,
        averaged.map((name) => fileOf(name, keep && averaged.length <= 20)),
        { kind, align: settings.alignAverage },
      );
    case 'transform':
      return made(`${subject} transformed`, [[subject], from, to].map(ingredient), {
        kind,
        amounts: settings.transform,
      });
    case 'symmetrise':
      return made(`${subject} symmetrised`, [fileOf(subject)], {
        kind,
        amounts: settings.symmetrise,
        pairs: set.template.pairs,
      });
    case 'hybrid': {
      const { emphasis, matchShape, grey } = settings;
      return made(`${pickName(near)} near ${pickName(far)} far`, [near, far].map(ingredient), {
        kind,
        emphasis,
        matchShape,
        grey,
      });
    }
    case 'component': {
      if (!explored) throw new DataError('the components come from the aligned study. Align it first.');
      const [mean, along] = endsOfComponent(explored, settings.component, set);
      const amounts = { shape: settings.deviations, colour: 0 };
      return made(`${subject} PC${settings.component}`, [fileOf(subject)], {
        kind: 'reshape',
        amounts,
        from: mean,
        to: along,
      });
    }
  }
}

/** The combination on show, or the message that says why there is none. */
export function useCombination(photos: PhotoSet, explored?: Explored): NamedCombination | string {
  const settings = useSettings('preparation').combination;
  const shown = useCurrentSpecimen()?.name ?? '';
  const subject = changesOnePhoto(settings) ? shown : '';
  return useMemo(() => {
    try {
      return combinationOf(photos, settings, subject, explored, true);
    } catch (error) {
      return messageOf(error);
    }
  }, [photos, settings, subject, explored]);
}

export const changesOnePhoto = ({ kind }: CombinationSettings): boolean =>
  kind === 'transform' || kind === 'symmetrise' || kind === 'component';
