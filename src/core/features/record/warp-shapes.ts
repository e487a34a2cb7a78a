import { transformConfiguration } from '../../geometry/transform.ts';
import {
  indicesUpTo,
  isMissing,
  placedLandmarks,
  selectLandmarks,
  type Configuration,
} from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { hasMesh, includedSpecimens, type Specimen, type Study } from '../../model/study.ts';
import type { Basis } from '../../model/table.ts';
import { landmarkKeys, slotsNamed } from '../../model/template.ts';
import { counted } from '../../model/wording.ts';
import { magnified } from '../../shape/comparison.ts';
import { fit, procrustesDistance } from '../../shape/fit.ts';
import { meanShape } from '../../shape/procrustes.ts';
import { warpSchema, type Warp, type WarpShape } from './settings.ts';

export const shapeLabel = (shape: WarpShape): string => (shape.kind === 'mean' ? 'Mean' : shape.name);

export const warpTitle = ({ name, shapes }: Warp): string => name.trim() || shapes.map(shapeLabel).join(' to ');

/** What decides a warp's shapes, apart from its timing. */
export type WarpRecipe = Pick<Warp, 'shapes' | 'surface' | 'exaggeration' | 'centred' | 'fit'>;

/** A shape to keep in the project. It names its landmarks, so it outlives changes to the template. */
export function computedShape(shape: Configuration, study: Study, basis?: Basis): WarpShape {
  const placed = placedLandmarks(shape);
  const keys = landmarkKeys(study.template);
  return {
    kind: 'computed',
    name: shape.name ?? 'Shape',
    landmarks: placed.map((landmark) => keys[landmark]),
    coordinates: Array.from(selectLandmarks(shape, placed).coordinates),
    basis,
  };
}

/** Of the specimens that have most landmarks placed, those with a mesh first. */
function bestDigitised(study: Study): Specimen[] {
  const included = includedSpecimens(study);
  const rated = (included.length > 0 ? included : study.specimens).map((specimen) => ({
    specimen,
    placed: placedLandmarks(specimen).length,
  }));
  const showsMesh = ({ specimen, placed }: (typeof rated)[number]) => Number(hasMesh(specimen) && placed > study.dims);
  return rated.sort((a, b) => showsMesh(b) - showsMesh(a) || b.placed - a.placed).map(({ specimen }) => specimen);
}

/** From a well-digitised specimen, with a mesh if any has one, to the specimen least like it. */
export function suggestWarp(study: Study): Warp | undefined {
  const [first, ...others] = bestDigitised(study);
  if (!first) return undefined;
  const placed = placedLandmarks(first);
  const shared = others.map((other) => placed.filter((landmark) => !isMissing(other, landmark)).length);
  const most = shared.reduce((a, b) => Math.max(a, b), study.dims + 1);
  let farthest: { specimen: Specimen; distance: number } | undefined;
  for (const specimen of others.filter((_, index) => shared[index] === most)) {
    try {
      const distance = procrustesDistance(first, specimen);
      if (!farthest || distance > farthest.distance) farthest = { specimen, distance };
    } catch (error) {
      // A specimen with all its landmarks in one spot is no candidate, but the others still are.
      if (!(error instanceof DataError)) throw error;
    }
  }
  const specimens = farthest ? [first, farthest.specimen] : [first];
  return warpSchema.parse({ shapes: specimens.map(({ name }) => ({ kind: 'specimen', name })) });
}

function specimenNamed(study: Study, name: string): Specimen {
  const specimen = study.specimens.find((each) => each.name === name);
  if (!specimen) throw new DataError(`this warp uses "${name}", which is no longer in the study. Choose another.`);
  return specimen;
}

/** The specimen whose mesh the warp bends, if there is one. */
export function surfaceSpecimen({ surface, shapes }: WarpRecipe, study: Study): Specimen | undefined {
  if (surface !== undefined) {
    const chosen = specimenNamed(study, surface);
    if (!hasMesh(chosen))
      throw new DataError(`this warp bends the mesh of "${surface}", which has none. Choose another.`);
    return chosen;
  }
  const own = shapes.flatMap((shape) => (shape.kind === 'specimen' ? [specimenNamed(study, shape.name)] : []));
  // A specimen shown alone must never wear another's mesh.
  if (shapes.length === 1 && own.length === 1) return own.find(hasMesh);
  return (
    own.find(hasMesh) ?? bestDigitised(study).find((each) => hasMesh(each) && placedLandmarks(each).length > study.dims)
  );
}

function configurationOfShape(shape: WarpShape, study: Study, mean?: Configuration): Configuration {
  if (shape.kind === 'specimen') return specimenNamed(study, shape.name);
  if (shape.kind === 'mean') {
    if (!mean) throw new DataError('this warp uses the mean shape, so the study must be aligned first.');
    return { ...mean, name: 'Mean' };
  }
  const { name, landmarks, coordinates } = shape;
  if (coordinates.length !== landmarks.length * study.dims)
    throw new DataError(`the shape "${name}" does not have ${study.dims} coordinates for each of its landmarks.`);
  const order = slotsNamed(landmarks, landmarkKeys(study.template));
  return selectLandmarks({ dims: study.dims, coordinates: Float64Array.from(coordinates), name }, order);
}

function exaggerated(shapes: Configuration[], { exaggeration, centred }: WarpRecipe): Configuration[] {
  if (exaggeration === 1) return shapes;
  const origin = centred ? meanShape(shapes) : shapes[0];
  return shapes.map((shape) => magnified(origin, shape, exaggeration));
}

export interface WarpShapes {
  /** Fitted and exaggerated, in the surface's own space if there is one. All lack the same landmarks. */
  readonly shapes: readonly Configuration[];
  /** The landmarks on the mesh as it was scanned. */
  readonly onSurface?: Configuration;
  /** Landmarks left out because some of the shapes lack them. */
  readonly leftOut: readonly number[];
  /** False if the shapes are in a space of their own, where a length means nothing to the reader. */
  readonly hasUnits: boolean;
}

/**
 * The shapes that a warp passes through. `mean` is the study's mean shape, at the specimens' mean size; `reflect` lets a
 * fit mirror a shape.
 */
export function warpShapes(
  warp: WarpRecipe,
  study: Study,
  { mean, reflect }: { mean?: Configuration; reflect?: boolean } = {},
): WarpShapes {
  const surface = surfaceSpecimen(warp, study);
  const given = warp.shapes.map((shape) => configurationOfShape(shape, study, mean));
  const all = surface ? [...given, surface] : given;
  const landmarks = indicesUpTo(study.template.landmarks.length);
  const kept = landmarks.map((landmark) => (all.some((shape) => isMissing(shape, landmark)) ? -1 : landmark));
  const leftOut = landmarks.filter(
    (landmark) => kept[landmark] < 0 && all.some((shape) => !isMissing(shape, landmark)),
  );
  const shared = kept.filter((landmark) => landmark >= 0).length;
  if (new Set(all).size > 1 && shared < study.dims)
    throw new DataError(`the shapes of this warp share ${counted(shared, 'landmark')}, too few to warp between.`);

  const [first, ...others] = given.map((shape) => selectLandmarks(shape, kept));
  const kinds = warp.shapes.map(({ kind }) => kind);
  const fitted = others.map((shape, index) => {
    const pair = [kinds[0], kinds[index + 1]];
    const oneSpace = pair[0] === pair[1];
    if (warp.fit === 'none' && oneSpace) return shape;
    // Computed shapes have no size to compare with a specimen's.
    const scale = warp.fit === 'similarity' || (!oneSpace && pair.includes('computed'));
    return fit(shape, first, { scale, reflect }).fitted;
  });
  const shapes = exaggerated([first, ...fitted], warp);
  const sizeless = kinds[0] === 'computed';
  if (!surface) return { shapes, leftOut, hasUnits: !sizeless };

  const onSurface = selectLandmarks(surface, kept);
  if (surface === given[0]) return { shapes, onSurface, leftOut, hasUnits: true };
  const { transform } = fit(warp.centred ? meanShape(shapes) : first, onSurface, { scale: sizeless, reflect });
  const moved = shapes.map((shape) => transformConfiguration(transform, shape));
  return { shapes: moved, onSurface, leftOut, hasUnits: true };
}
