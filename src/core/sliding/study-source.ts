import { isMissing, missingLandmarks, selectLandmarks, type Configuration } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { SlidingSettings } from '../model/sections/sliding.ts';
import { includedSpecimens, type FileReference, type Specimen, type Study } from '../model/study.ts';
import type { Template } from '../model/template.ts';
import { listedNames } from '../model/wording.ts';
import { isBlank } from '../shape/aligned-set.ts';
import { hasHoles } from '../shape/missing.ts';
import type { Slidable } from './entrants.ts';
import { semilandmarksOf, type SlideOptions } from './plan.ts';

/** Everything that the sliding of a study depends on, and nothing else. */
export interface SlidingSource {
  readonly shapes: readonly (Slidable & { readonly name: string })[];
  /** Absent if nothing is to be projected. */
  readonly meshes?: readonly (FileReference | undefined)[];
  readonly target: SlidingSettings['target'];
  /** The coordinates of the target, if it is a specimen of the study. */
  readonly targetSpecimen?: Float64Array;
  /** The names of the study's landmarks, if the target is a stored shape. */
  readonly names?: readonly string[];
  readonly options: SlideOptions;
}

export const hasSemilandmarks = ({ landmarks }: Template): boolean => landmarks.some(({ kind }) => kind !== 'fixed');

export function landmarksNamed({ landmarks }: Template, names: readonly string[]): number[] {
  const wanted = new Set(names);
  return landmarks.flatMap(({ name }, index) => (wanted.has(name) ? [index] : []));
}

/** The included specimens with their slid points. Filled holes count as estimated, and blank specimens stay blank. */
export function withSlidPoints(study: Study, slid: readonly Configuration[]): Specimen[] {
  const byName = new Map(slid.map((shape) => [shape.name, shape]));
  return includedSpecimens(study).map((specimen) => {
    const shape = byName.get(specimen.name);
    if (!shape) return specimen;
    const filled = hasHoles(specimen) ? missingLandmarks(specimen).filter((at) => !isMissing(shape, at)) : [];
    const estimated =
      filled.length > 0 ? [...(specimen.estimated ?? []), ...filled].sort((a, b) => a - b) : specimen.estimated;
    return { ...specimen, coordinates: shape.coordinates, estimated };
  });
}

/** Specimens with no landmark placed are left out. */
export function slidingSourceOf(study: Study, settings: SlidingSettings): SlidingSource {
  const { template } = study;
  const { applied: _, target, onMeshes, symmetric, ignore, use, weights: weighted, ...plain } = settings;
  const specimens = includedSpecimens(study).filter((specimen) => !isBlank(specimen));
  const meshes = specimens.map(({ surface }) => (surface?.kind === 'mesh' ? surface.file : undefined));
  const weights = template.landmarks.map(() => 1);
  for (const { landmarks, weight } of weighted)
    for (const at of landmarksNamed(template, landmarks)) weights[at] = weight;
  const used = settings.method === 'procrustes' ? landmarksNamed(template, use) : [];
  return {
    shapes: specimens.map(({ name, dims, coordinates, estimated, drawn }) => ({
      name,
      dims,
      coordinates,
      estimated,
      drawn: settings.holdOnCurves ? drawn : undefined,
    })),
    meshes: onMeshes && study.dims === 3 && meshes.some(Boolean) ? meshes : undefined,
    target,
    targetSpecimen:
      target.kind === 'specimen' ? study.specimens.find(({ name }) => name === target.name)?.coordinates : undefined,
    names: target.kind === 'shape' ? template.landmarks.map(({ name }) => name) : undefined,
    options: {
      ...plain,
      ...semilandmarksOf(template),
      pairs: symmetric ? template.pairs : [],
      ignore: landmarksNamed(template, ignore),
      use: used.length > 0 ? used : undefined,
      weights,
    },
  };
}

/** A shape of the template's landmarks, in the form that the settings hold. */
export function storedShape(
  name: string,
  { coordinates }: Configuration,
  { landmarks }: Template,
): SlidingSettings['target'] {
  const numbers = Array.from(coordinates, (value) => (Number.isNaN(value) ? null : value));
  return { kind: 'shape', name, landmarks: landmarks.map((landmark) => landmark.name), coordinates: numbers };
}

/** The shape to relax against; undefined when the specimens slide toward their own mean. */
export function givenTarget({ target, targetSpecimen, shapes, names }: SlidingSource): Configuration | undefined {
  if (target.kind === 'mean') return undefined;
  const shape = { name: target.name, dims: shapes.at(0)?.dims ?? 3 };
  if (target.kind === 'specimen') {
    if (targetSpecimen) return { ...shape, coordinates: targetSpecimen };
    throw new DataError(`the target, specimen "${target.name}", is no longer in the study. Choose another.`);
  }
  const slots = names?.map((name) => target.landmarks.indexOf(name)) ?? [];
  return selectLandmarks(
    { ...shape, coordinates: Float64Array.from(target.coordinates, (value) => value ?? NaN) },
    slots,
  );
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
