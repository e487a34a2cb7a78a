import {
  indicesUpTo,
  missingLandmarks,
  selectLandmarks,
  type Configuration,
  type OnProgress,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { AlignmentSettings } from '../model/sections/alignment.ts';
import type { Specimen } from '../model/study.ts';
import type { LandmarkPair, Template } from '../model/template.ts';
import { counted, listedLandmarks, listedNames } from '../model/wording.ts';
import { hasHoles, withEstimates, type EstimateOptions } from './missing.ts';
import { superimpose, type SuperimposeOptions, type Superimposition } from './superimposition.ts';

/** Everything that an aligned set depends on. */
export interface AlignmentSource {
  readonly specimens: readonly Pick<Specimen, 'name' | 'dims' | 'coordinates' | 'estimated'>[];
  /** The names of the template's landmarks. */
  readonly landmarks: readonly string[];
  readonly pairs: readonly LandmarkPair[];
  readonly settings: Omit<AlignmentSettings, 'accepted'>;
}

export interface AlignedSet extends Superimposition {
  /** The specimens as they went in: in their own spaces, complete, with the kept landmarks only. */
  readonly inputs: Specimen[];
  /** For each landmark of the aligned set, its index in the study's template. */
  readonly kept: number[];
  /** What `superimpose` was given. Its indices count within the kept landmarks. */
  readonly options: SuperimposeOptions;
}

export const isBlank = ({ coordinates }: Configuration): boolean => coordinates.every(Number.isNaN);

/** Those that have some landmarks but not all. */
export function holedSpecimens<T extends Configuration>(specimens: readonly T[]): T[] {
  return specimens.filter((specimen) => hasHoles(specimen) && !isBlank(specimen));
}

/** Leaves out whatever has no bearing on the result, so that changing it does not put an alignment out of date. */
export function alignmentSourceOf(
  specimens: readonly Specimen[],
  template: Template,
  all: AlignmentSettings,
): AlignmentSource {
  const { accepted: _, ...settings } = all;
  return {
    specimens: specimens.map(({ name, dims, coordinates, estimated }) => ({ name, dims, coordinates, estimated })),
    landmarks: template.landmarks.map(({ name }) => name),
    pairs: settings.symmetric || settings.mirror ? template.pairs : [],
    settings,
  };
}

export function estimateOptionsOf({ settings, pairs }: AlignmentSource): EstimateOptions {
  return { nearest: settings.nearest || undefined, pairs: settings.mirror ? pairs : undefined };
}

/** The landmarks that every specimen has. A symmetric analysis cannot keep one side of a pair alone. */
function landmarksInAll(specimens: readonly Specimen[], { landmarks, pairs, settings }: AlignmentSource): number[] {
  const lost = new Set(specimens.flatMap(missingLandmarks));
  if (settings.symmetric)
    for (const pair of pairs) if (pair.some((side) => lost.has(side))) pair.forEach((side) => lost.add(side));
  return indicesUpTo(landmarks.length).filter((landmark) => !lost.has(landmark));
}

/** Deals with the holes as the settings say, and says what was done. */
function withoutHoles(source: AlignmentSource, onProgress?: OnProgress) {
  const everyLandmark = indicesUpTo(source.landmarks.length);
  const namesOf = (specimens: readonly Specimen[]) => listedNames(specimens.map(({ name }) => name));
  const blank = source.specimens.filter(isBlank);
  if (blank.length > 0 && blank.length === source.specimens.length)
    throw new DataError('no landmarks have been placed yet, so there is nothing to align.');
  const notes = blank.length > 0 ? [`Left out ${namesOf(blank)}, with no landmarks placed.`] : [];
  const specimens: Specimen[] = source.specimens.filter((specimen) => !isBlank(specimen));
  const holed = specimens.filter(hasHoles);
  const { missing } = source.settings;
  if (holed.length === 0 || missing === 'ask') return { inputs: specimens, kept: everyLandmark, notes };

  if (missing === 'estimate') {
    notes.push(`Estimated ${counted(holed.flatMap(missingLandmarks).length, 'landmark')} in ${namesOf(holed)}.`);
    return {
      inputs: withEstimates(specimens, { ...estimateOptionsOf(source), onProgress }),
      kept: everyLandmark,
      notes,
    };
  }
  if (missing === 'drop-specimens') {
    notes.push(`Left out ${namesOf(holed)}, with landmarks missing.`);
    return { inputs: specimens.filter((specimen) => !hasHoles(specimen)), kept: everyLandmark, notes };
  }
  const kept = landmarksInAll(holed, source);
  const slots = new Map(kept.map((landmark, slot) => [landmark, slot]));
  notes.push(`Left out ${listedLandmarks(everyLandmark.filter((each) => !slots.has(each)))} from every specimen.`);
  const inputs = specimens.map((specimen) => ({
    ...selectLandmarks(specimen, kept),
    name: specimen.name,
    estimated: specimen.estimated?.flatMap((landmark) => slots.get(landmark) ?? []),
  }));
  return { inputs, kept, notes };
}

function optionsOf({ landmarks, pairs, settings }: AlignmentSource, kept: readonly number[]): SuperimposeOptions {
  const slots = new Map(kept.map((landmark, slot) => [landmarks[landmark], slot]));
  const slotsOf = (names: readonly string[]) => names.flatMap((name) => slots.get(name) ?? []);
  const { scale, reflect, tangent, symmetric, use, orientation, orientBy } = settings;

  const unknown = use.filter((name) => !landmarks.includes(name));
  if (unknown.length > 0)
    throw new DataError(`the template no longer has ${listedNames(unknown)}. Choose the landmarks to align on again.`);
  const lost = orientation === 'landmarks' ? orientBy.filter((name) => !slots.has(name)) : [];
  if (lost.length > 0)
    throw new DataError(`the aligned set lacks ${listedNames(lost)}. Choose the landmarks to orient by again.`);

  const keptPairs = pairs
    .map((pair) => slotsOf(pair.map((side) => landmarks[side])))
    .flatMap((pair): LandmarkPair[] => (pair.length === 2 ? [[pair[0], pair[1]]] : []));
  return {
    scale,
    reflect,
    tangent: tangent && scale,
    use: use.length > 0 ? slotsOf(use) : undefined,
    orientation: orientation === 'landmarks' ? slotsOf(orientBy) : orientation,
    symmetric,
    pairs: symmetric ? keptPairs : undefined,
  };
}

/** Aligns a study as its settings say. Holes that the settings do not deal with are refused. */
export function alignedSetOf(source: AlignmentSource, onProgress?: OnProgress): AlignedSet {
  const { inputs, kept, notes } = withoutHoles(source, onProgress);
  const options = optionsOf(source, kept);
  // Later steps need complete shapes, so holes outside the landmarks in use are refused too.
  const holed = inputs.find(hasHoles);
  if (holed) {
    const missing = missingLandmarks(holed);
    throw new DataError(`specimen "${holed.name}" is missing ${listedLandmarks(missing)}.`);
  }
  const result = superimpose(inputs, { ...options, onProgress });
  return { ...result, inputs, kept, options, warnings: [...notes, ...result.warnings] };
}
