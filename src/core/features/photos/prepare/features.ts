import { indicesUpTo, isMissing, placedLandmarks, type Configuration } from '../../../model/configuration.ts';
import { DataError } from '../../../model/data-error.ts';
import { isLandmarkList, parseLandmarkList } from '../../../model/landmark-list.ts';
import type { LandmarkPair, Template } from '../../../model/template.ts';
import { counted, listedLandmarks, listedNames } from '../../../model/wording.ts';
import { eachPhoto, type SetPlan } from './plan.ts';

/** The index of a landmark given by its name, or by its number from 1. */
export function landmarkCalled({ landmarks }: Template, called: string | number): number {
  const named = landmarks.findIndex(({ name }) => name === called);
  if (named >= 0) return named;
  if (landmarks.length === 0) throw new DataError('it needs landmarks, and the photos have none.');
  if (!/^\d+$/.test(`${called}`)) throw new DataError(`the template has no landmark "${called}".`);
  return parseLandmarkList(`${called}`, landmarks.length)[0];
}

export function twoLandmarks(template: Template, first: string | number, second: string | number): number[] {
  const two = [first, second].map((called) => landmarkCalled(template, called));
  if (two[0] === two[1]) throw new DataError('it needs two different landmarks.');
  return two;
}

export function requirePairs(pairs: readonly LandmarkPair[]): void {
  if (pairs.length === 0)
    throw new DataError('the template has no left-right pairs, so the sides cannot be relabelled.');
}

/** The feature "face", where the template has one. */
export const usualFeatures = ({ groups }: Template): string[] =>
  groups.some(({ name }) => name === 'face') ? ['face'] : [];

/** The landmarks of each feature: a group's name, or a list such as "1:5,20". No feature means one of all landmarks. */
export function featureLandmarks({ landmarks, groups }: Template, features: readonly string[]): (readonly number[])[] {
  if (features.length === 0) return [indicesUpTo(landmarks.length)];
  return features.map((feature) => {
    const group = groups.find(({ name }) => name === feature);
    if (group) return group.landmarks;
    if (isLandmarkList(feature)) return parseLandmarkList(feature, landmarks.length);
    const names = groups.map(({ name }) => name);
    const known = names.length > 0 ? `; it has ${listedNames(names, 30)}` : '';
    throw new DataError(`the template has no feature "${feature}"${known}.`);
  });
}

export function unionOfFeatures(template: Template, features: readonly string[]): number[] {
  return [...new Set(featureLandmarks(template, features).flat())].sort((a, b) => a - b);
}

/** Refuses a shape on which fewer than `least` of some landmarks are placed. */
export function requirePlaced(shape: Configuration, landmarks: readonly number[], least = landmarks.length): void {
  if (placedLandmarks(shape).length === 0) throw new DataError('the photo has no landmarks.');
  const missing = landmarks.filter((landmark) => isMissing(shape, landmark));
  if (landmarks.length < least) throw new DataError(`this needs at least ${counted(least, 'landmark')}.`);
  if (landmarks.length - missing.length < least) throw new DataError(`the photo lacks ${listedLandmarks(missing)}.`);
}

/** Skips the photos that `requirePlaced` refuses. */
export function withPlaced(set: SetPlan, landmarks: readonly number[], least?: number): SetPlan {
  return eachPhoto(set, (photo) => {
    requirePlaced(photo.landmarks, landmarks, least);
    return photo;
  });
}
