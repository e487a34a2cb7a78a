import type { Study } from '../../model/study.ts';
import type { Landmark } from '../../model/template.ts';

/** SlicerMorph marks points as `Fixed` or `Semi` in their description. */
export function landmarkDescribed(name: string, description: string): Landmark {
  if (/^(fixed|semi|)$/i.test(description)) return { name, kind: /^semi$/i.test(description) ? 'surface' : 'fixed' };
  return { name, kind: 'fixed', description };
}

export function descriptionsOf({ template: { landmarks } }: Study): string[] {
  const fixed = landmarks.some(({ kind }) => kind !== 'fixed') ? 'Fixed' : '';
  return landmarks.map(({ kind, description }) => (kind === 'fixed' ? (description ?? fixed) : 'Semi'));
}
