import { indicesUpTo, type Configuration } from '../../model/configuration.ts';
import { rememberEach } from '../../model/remember.ts';
import { emptyStudy, includedSpecimens, type Space, type Study } from '../../model/study.ts';
import { landmarkKeys, type Template } from '../../model/template.ts';
import { align, meanShape, projectToTangent, type Alignment } from '../../shape/procrustes.ts';
import { superimpose } from '../../shape/superimposition.ts';
import { sampleOf, type Sample } from '../../stats/samples/sample.ts';
import type { AlignedSet } from './aligned-set.ts';
import { keptTemplate } from './aligned-study.ts';
import { PLAIN_ALIGNMENT } from './params.ts';

/** What every analysis is run on, in the app, on the command line and in the library. */
export interface Material extends Pick<
  AlignedSet,
  'inputs' | 'landmarks' | 'kept' | 'settings' | 'slid' | 'options' | 'mean'
> {
  /** The aligned shapes, in the tangent space unless size was kept, with their sizes and attributes. */
  readonly sample: Sample;
  /** The study's own. `keptTemplate` narrows it to the sample's landmarks. */
  readonly template: Template;
  readonly space: Space;
  /** The shapes came aligned, and were taken as they are. */
  readonly asGiven?: boolean;
}

/** The same shapes for as long as the set holds, so that editing the table recomputes only what reads it. */
const tangentSample = rememberEach((set: AlignedSet): Sample => {
  if (!set.settings.scale || set.options.tangent)
    return sampleOf({ aligned: set.aligned, centroidSize: set.centroidSize });
  const aligned = set.aligned.map((shape) => ({ ...shape, coordinates: shape.coordinates.slice() }));
  projectToTangent(aligned, set.mean, set.options.use);
  return sampleOf({ aligned, centroidSize: set.centroidSize });
});

export function materialOf(
  set: AlignedSet,
  { table, template, space }: Pick<Study, 'table' | 'template' | 'space'>,
): Material {
  const { inputs, landmarks, kept, settings, slid, options, mean } = set;
  const alignment = { inputs, landmarks, kept, settings, slid, options, mean };
  return { ...alignment, sample: { ...tangentSample(set), table }, template, space };
}

/** For coordinates that are aligned already. */
export function materialAsGiven(study: Study): Material {
  const { table, template, space } = study;
  const inputs = includedSpecimens(study);
  const sample = sampleOf({ aligned: inputs }, table);
  const landmarks = landmarkKeys(template);
  const kept = indicesUpTo(landmarks.length);
  const alignment = { settings: PLAIN_ALIGNMENT, slid: false, options: {}, mean: meanShape(inputs) };
  return { ...alignment, inputs, landmarks, kept, sample, template, space, asGiven: true };
}

/**
 * For an analysis that superimposes anew: the specimens before any tangent projection, but mirrored where the alignment
 * mirrored them and, if it kept the symmetric component and that is wanted, symmetric.
 */
export function shapesToRealign(
  { inputs, options }: Material,
  { symmetric }: { symmetric: boolean },
): readonly Configuration[] {
  const own = { ...options, tangent: false, symmetric: symmetric && options.symmetric };
  return own.reflect || own.symmetric ? superimpose(inputs, own).aligned : inputs;
}

/** Shapes superimposed on their own, and scaled and projected as the material's are. */
export function alignedLike(
  { settings: { scale } }: Material,
  shapes: readonly Configuration[],
  reflect = false,
): Alignment {
  return align(shapes, { scale, tangent: scale, reflect });
}

/** Computed shapes as a study to write. They have the material's landmarks, and no longer its unit or its axes. */
export function studyOfShapes(
  { template, kept }: Pick<Material, 'template' | 'kept'>,
  shapes: readonly Configuration[],
): Study {
  const specimens = shapes.map(({ name = '', dims, coordinates }) => ({ name, dims, coordinates }));
  return { ...emptyStudy, dims: shapes[0].dims, template: keptTemplate(template, kept), specimens };
}
