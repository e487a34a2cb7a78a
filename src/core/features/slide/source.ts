import { selectLandmarks, type Configuration, type Dimensions } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { estimatesOnly } from '../../model/placement.ts';
import { rememberEach, rememberLast } from '../../model/remember.ts';
import { fingerprintOf } from '../../model/sameness.ts';
import type { FileReference, Specimen, Study } from '../../model/study.ts';
import { landmarkKeys, slotsNamed, type Template } from '../../model/template.ts';
import { listedNames } from '../../model/wording.ts';
import { valuesOf, type Values } from '../../params/param.ts';
import { semilandmarksOf, type SlideOptions } from '../../sliding/plan.ts';
import { withSlidPoints, type Slidable } from '../../sliding/preparation.ts';
import type { Sliding } from '../../sliding/rounds.ts';
import { entrantsTo } from '../align/aligned-set.ts';
import type { AlignmentOptions } from '../align/params.ts';
import { slidingParams } from './params.ts';
import type { SlidingSettings } from './settings.ts';

/** Everything that the sliding of a study depends on, and nothing else. */
export interface SlidingSource {
  readonly shapes: readonly (Slidable & { readonly name: string })[];
  /** Absent if nothing is to be projected. */
  readonly meshes?: readonly (FileReference | undefined)[];
  /** The shape to relax against; absent when the specimens slide toward their own mean. */
  readonly target?: Configuration;
  readonly options: SlideOptions;
}

/** The parts of a project that sliding reads. The alignment has a say because it may drop specimens. */
export interface SlidingInputs {
  readonly study: Study;
  readonly sliding: SlidingSettings;
  readonly alignment: Partial<AlignmentOptions>;
}

type Target = SlidingSettings['target'];

export const hasSemilandmarks = ({ landmarks }: Template): boolean => landmarks.some(({ kind }) => kind !== 'fixed');

/** Whether analyses are to take slid points. */
export const takesSlid = ({ study, sliding }: SlidingInputs): boolean =>
  sliding.applied && hasSemilandmarks(study.template);

/** In the template's order. A name that it has lost stands for nothing that could slide. */
export function landmarksNamed(template: Template, names: readonly string[]): number[] {
  const wanted = new Set(names);
  return landmarkKeys(template).flatMap((key, index) => (wanted.has(key) ? [index] : []));
}

/** The settings that have a flag, as the sliding takes them. */
export function slideOptionsOf(template: Template, given: Partial<Values<typeof slidingParams>>): SlideOptions {
  const { onMeshes: _, symmetric, ignore, use, ...plain } = valuesOf(slidingParams, given);
  const used = landmarksNamed(template, use);
  return {
    ...plain,
    ...semilandmarksOf(template),
    pairs: symmetric ? template.pairs : [],
    ignore: landmarksNamed(template, ignore),
    use: used.length > 0 ? used : undefined,
  };
}

/** A shape of the template's landmarks, in the form that the settings hold. */
export function storedShape(name: string, { coordinates }: Configuration, template: Template): Target {
  const numbers = Array.from(coordinates, (value) => (Number.isNaN(value) ? null : value));
  return { kind: 'shape', name, landmarks: landmarkKeys(template), coordinates: numbers };
}

/** The same coordinates while the stored shape and the template hold, since results are matched by their identity. */
const restoredShape = rememberLast(
  (target: Extract<Target, { kind: 'shape' }>, template: Template, dims: Dimensions) => {
    const coordinates = Float64Array.from(target.coordinates, (value) => value ?? NaN);
    const slots = slotsNamed(target.landmarks, landmarkKeys(template));
    return selectLandmarks({ name: target.name, dims, coordinates }, slots);
  },
);

function givenTarget({ specimens, template, dims }: Study, target: Target): Configuration | undefined {
  if (target.kind === 'mean') return undefined;
  if (target.kind === 'shape') return restoredShape(target, template, dims);
  const coordinates = specimens.find(({ name }) => name === target.name)?.coordinates;
  if (coordinates) return { name: target.name, dims, coordinates };
  throw new DataError(`the target, specimen "${target.name}", is no longer in the study. Choose another.`);
}

/** Just the specimens that go on to be aligned, so that no other shapes the target. */
export function slidingSourceOf({ study, sliding, alignment }: SlidingInputs): SlidingSource {
  const { template } = study;
  const { specimens } = entrantsTo(study, alignment);
  const meshes = specimens.map(({ surface }) => (surface?.kind === 'mesh' ? surface.file : undefined));
  const weights = template.landmarks.map(() => 1);
  for (const { landmarks, weight } of sliding.weights)
    for (const at of landmarksNamed(template, landmarks)) weights[at] = weight;
  return {
    shapes: specimens.map(({ name, dims, coordinates, placements, drawn }) => ({
      name,
      dims,
      coordinates,
      placements: estimatesOnly({ placements }),
      drawn: sliding.holdOnCurves ? drawn : undefined,
    })),
    meshes: sliding.onMeshes && study.dims === 3 && meshes.some(Boolean) ? meshes : undefined,
    target: givenTarget(study, sliding.target),
    options: { ...slideOptionsOf(template, sliding), weights },
  };
}

/** Every specimen's mesh file. Sliding some on meshes and others off them would make them differ, so it is refused. */
export function requireMeshes({ meshes, shapes }: SlidingSource): FileReference[] | undefined {
  const bare = shapes.filter((_, index) => meshes && !meshes[index]).map(({ name }) => name);
  if (bare.length > 0)
    throw new DataError(
      `there is no mesh for ${listedNames(bare)}. Add what is missing, leave ${bare.length > 1 ? 'those specimens' : 'that specimen'} out, or switch off "Keep on the meshes".`,
    );
  return meshes?.filter((file) => file !== undefined);
}

/** The last sliding, as the project keeps it. The digitised points stay as they are. */
export interface SlidLayer extends Omit<Sliding, 'slid' | 'target'> {
  /** Of its source. */
  readonly fingerprint: string;
  /** The coordinates of the source's shapes, in their order. */
  readonly points: readonly Float64Array[];
  /** The last mean, or the given shape. */
  readonly target: Float64Array;
}

/** Names are no part of it, so that renaming needs no new sliding. */
export const slidingFingerprint = rememberEach(({ shapes, meshes, target, options }: SlidingSource): string => {
  const unnamed = shapes.map((shape) => ({ ...shape, name: undefined }));
  return fingerprintOf([unnamed, meshes?.map((file) => file?.id), target?.coordinates, options]);
});

export function layerOf(source: SlidingSource, { slid, target, ...course }: Sliding): SlidLayer {
  const points = slid.map(({ coordinates }) => coordinates);
  return { ...course, fingerprint: slidingFingerprint(source), points, target: target.coordinates };
}

export const layerHolds = (layer: SlidLayer, source: SlidingSource): boolean =>
  layer.fingerprint === slidingFingerprint(source);

/** The specimens that were slid, with the points of a layer that holds. */
export function slidSpecimens({ study, alignment }: Omit<SlidingInputs, 'sliding'>, { points }: SlidLayer): Specimen[] {
  const semilandmarks = semilandmarksOf(study.template);
  return entrantsTo(study, alignment).specimens.map((specimen, at) =>
    withSlidPoints(specimen, points[at], semilandmarks),
  );
}
