import { featureOutlines, ovalIn } from '../../../image/outlines.ts';
import { boxAround, positionsOf, type Position } from '../../../image/plane.ts';
import { indicesUpTo, selectLandmarks } from '../../../model/configuration.ts';
import { DataError } from '../../../model/data-error.ts';
import { emptyStudy } from '../../../model/study.ts';
import { linesOf } from '../../../model/template.ts';
import { keepLandmarks } from '../../digitise/landmark-edits.ts';
import { alignPhotos } from './align-step.ts';
import { crop, cropToLandmarks, fitSize, level, mirror, pad, resize, rotate } from './canvas-steps.ts';
import { featureLandmarks, requirePlaced, unionOfFeatures } from './features.ts';
import { eachPhoto, withOperation, type PhotoPlan, type SetPlan } from './plan.ts';
import type { PreparationStep, StepOf } from './step-settings.ts';

function mask(set: SetPlan, step: StepOf<'mask'>): SetPlan {
  const { shape, polygon, box } = step;
  if (shape === 'polygon' && polygon.length < 3) throw new DataError('a polygon needs three corners or more.');
  const features = shape === 'polygon' ? [] : featureLandmarks(set.template, step.features);
  const lines = step.features.length > 0 ? linesOf(set.template) : [];
  function outlinesOf(photo: PhotoPlan): (readonly Position[])[] {
    if (shape === 'polygon') return [polygon];
    if (shape === 'oval' && box) return [ovalIn(box)];
    // An outline with a corner missing would show what the mask is meant to hide.
    for (const feature of features)
      requirePlaced(photo.landmarks, feature, step.features.length > 0 ? Math.max(3, feature.length) : 3);
    if (shape === 'oval') return [ovalIn(boxAround(positionsOf(photo.landmarks, features.flat())))];
    return features.flatMap((feature) => featureOutlines(photo.landmarks, feature, lines, step.smooth));
  }
  return eachPhoto(set, (photo) => withOperation(photo, { ...step, outlines: outlinesOf(photo) }));
}

function subset(set: SetPlan, { features, keep }: StepOf<'subset'>): SetPlan {
  if (features.length === 0) return set;
  const chosen = new Set(unionOfFeatures(set.template, features));
  const kept = indicesUpTo(set.template.landmarks.length).filter((landmark) => chosen.has(landmark) === keep);
  const { template } = keepLandmarks({ ...emptyStudy, template: set.template }, kept);
  return { ...eachPhoto(set, (photo) => ({ ...photo, landmarks: selectLandmarks(photo.landmarks, kept) })), template };
}

/** `{name}` and `{number}` stand for the photo's name and place in the set; `{age}` for its cell in that column. */
function label(set: SetPlan, step: StepOf<'label'>): SetPlan {
  return eachPhoto(set, (photo) => {
    const fields = new Map(
      Object.entries({ number: `${set.photos.indexOf(photo) + 1}`, ...photo.attributes, name: photo.name }),
    );
    return withOperation(photo, {
      ...step,
      text: step.text.replace(/\{([^{}]*)\}/g, (whole, key: string) => fields.get(key) ?? whole),
    });
  });
}

function planStep(set: SetPlan, step: PreparationStep): SetPlan {
  switch (step.step) {
    case 'resize':
      return resize(set, step);
    case 'rotate':
      return rotate(set, step);
    case 'level':
      return level(set, step);
    case 'crop':
      return crop(set, step);
    case 'crop-to-landmarks':
      return cropToLandmarks(set, step);
    case 'pad':
      return pad(set, step);
    case 'fit':
      return fitSize(set, step);
    case 'mirror':
      return mirror(set, step);
    case 'align':
      return alignPhotos(set, step);
    case 'mask':
      return mask(set, step);
    case 'subset':
      return subset(set, step);
    case 'label':
      return label(set, step);
    case 'marks': {
      const links = linesOf(set.template);
      return eachPhoto(set, (photo) => withOperation(photo, { ...step, landmarks: photo.landmarks, links }));
    }
    default:
      return eachPhoto(set, (photo) => withOperation(photo, step));
  }
}

export interface Preparation {
  /** The set as it reaches each step, and last as it leaves them. It ends before a step at fault. */
  readonly stages: readonly SetPlan[];
  /** The first step that cannot be applied to any photo, and why. */
  readonly fault?: { readonly step: number; readonly reason: string };
}

/** Works out where every step puts each photo and its landmarks. No pixel is touched. */
export function planSteps(start: SetPlan, steps: readonly PreparationStep[]): Preparation {
  const stages = [start];
  for (const [at, step] of steps.entries())
    try {
      stages.push(step.off || stages[at].photos.length === 0 ? stages[at] : planStep(stages[at], step));
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      return { stages, fault: { step: at, reason: error.reason } };
    }
  return { stages };
}

/** The set as the steps leave it. Refuses a list with a step at fault; `file` is where the list came from. */
export function prepared(start: SetPlan, steps: readonly PreparationStep[], file?: string): SetPlan {
  const { stages, fault } = planSteps(start, steps);
  if (fault) throw new DataError(`step ${fault.step + 1} (${steps[fault.step].step}): ${fault.reason}`, { file });
  return stages[steps.length];
}
