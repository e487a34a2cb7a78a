import { linesOf, type Template } from '../../../model/template.ts';
import { featureLandmarks } from '../prepare/features.ts';
import type { MixOptions } from './mix.ts';

/** The feature "face", where the template has one. */
export const usualFeatures = ({ groups }: Template): string[] =>
  groups.some(({ name }) => name === 'face') ? ['face'] : [];

/** No feature means the hull of all landmarks. */
export function regionOfFeatures(
  template: Template,
  features: readonly string[] = usualFeatures(template),
): MixOptions['region'] {
  return features.length > 0 ? { features: featureLandmarks(template, features), lines: linesOf(template) } : undefined;
}
