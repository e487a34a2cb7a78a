import {
  indicesUpTo,
  isMissing,
  landmarkCount,
  withPoints,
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
import { requireEverPlaced, requireOneLayout } from './degeneracy.ts';
import { hasHoles, withEstimates, withMirrorEstimates } from './missing.ts';
import { missingError } from './procrustes.ts';
import { superimpose, type SuperimposeOptions, type Superimposition } from './superimposition.ts';

/** Everything that an aligned set depends on. */
export interface AlignmentSource {
  readonly specimens: readonly Pick<Specimen, 'name' | 'dims' | 'coordinates' | 'estimated'>[];
  /** By specimen name, the landmarks that are missing as digitised and that sliding has filled in. */
  readonly filled?: Readonly<Record<string, readonly number[]>>;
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

const usesMirrors = ({ asymmetry, symmetric }: AlignmentSource['settings']) => asymmetry || symmetric;

/** Leaves out whatever has no bearing on the result, so that changing it does not put an alignment out of date. */
export function alignmentSourceOf(
  specimens: readonly Specimen[],
  template: Template,
  all: AlignmentSettings,
  digitised: readonly Specimen[] = [],
): AlignmentSource {
  const holes = new Map(digitised.filter(hasHoles).map((specimen) => [specimen.name, missingLandmarks(specimen)]));
  const filled = specimens
    .map(
      (specimen) => [specimen.name, holes.get(specimen.name)?.filter((at) => !isMissing(specimen, at)) ?? []] as const,
    )
    .filter(([, landmarks]) => landmarks.length > 0);
  const { accepted: _, ...settings } = all;
  return {
    specimens: specimens.map(({ name, dims, coordinates, estimated }) => ({ name, dims, coordinates, estimated })),
    filled: Object.fromEntries(filled),
    landmarks: template.landmarks.map(({ name }) => name),
    pairs: usesMirrors(settings) || settings.mirror ? template.pairs : [],
    settings,
  };
}

/** The specimen with some of its landmarks only. */
function narrowed(specimen: Specimen, kept: readonly number[]): Specimen {
  if (kept.length === landmarkCount(specimen)) return specimen;
  const estimated = specimen.estimated?.map((landmark) => kept.indexOf(landmark)).filter((slot) => slot >= 0);
  return { ...selectLandmarks(specimen, kept), name: specimen.name, estimated };
}

/** The landmarks that are neither left out nor `lost`. An analysis of symmetry cannot keep one side of a pair alone. */
function keptLandmarks({ landmarks, pairs, settings }: AlignmentSource, lost: readonly number[] = []): number[] {
  const leftOut = new Set(settings.leaveOut);
  const gone = new Set([...lost, ...indicesUpTo(landmarks.length).filter((at) => leftOut.has(landmarks[at]))]);
  if (usesMirrors(settings))
    for (const pair of pairs) if (pair.some((side) => gone.has(side))) pair.forEach((side) => gone.add(side));
  return indicesUpTo(landmarks.length).filter((landmark) => !gone.has(landmark));
}

/** With the holes that sliding filled open again: those are guesses too, and the user has the same say over them. */
function withOwnHoles({ specimens, filled = {} }: AlignmentSource): Specimen[] {
  return specimens.map((specimen) =>
    Object.hasOwn(filled, specimen.name)
      ? withPoints(
          specimen,
          filled[specimen.name].map((at) => [at, null]),
        )
      : specimen,
  );
}

/** The specimens that have some of the landmarks to be aligned, but not all. */
export function holedSpecimens(source: AlignmentSource): Specimen[] {
  const kept = keptLandmarks(source);
  return withOwnHoles(source).filter((each) => hasHoles(each) && !isBlank(each) && hasHoles(narrowed(each, kept)));
}

/** Deals with the holes as the settings say, and says what was done. */
function withoutHoles(source: AlignmentSource, onProgress?: OnProgress) {
  const namesOf = (specimens: readonly Specimen[]) => listedNames(specimens.map(({ name }) => name));
  const blank = source.specimens.filter(isBlank);
  if (blank.length > 0 && blank.length === source.specimens.length)
    throw new DataError('no landmarks have been placed yet, so there is nothing to align.');
  const notes = blank.length > 0 ? [`Left out ${namesOf(blank)}, with no landmarks placed.`] : [];
  const specimens: Specimen[] = source.specimens.filter((specimen) => !isBlank(specimen));
  requireOneLayout(specimens);
  const holed = holedSpecimens(source);
  const missing = holed.length > 0 ? source.settings.missing : undefined;
  const kept = keptLandmarks(source, missing === 'drop-landmarks' ? holed.flatMap(missingLandmarks) : []);
  const dropped = indicesUpTo(source.landmarks.length).filter((landmark) => !kept.includes(landmark));
  if (dropped.length > 0) notes.push(`Left out ${listedLandmarks(dropped)} from every specimen.`);
  requireEverPlaced(specimens, kept, missing === 'estimate' && source.settings.mirror ? source.pairs : []);
  if (missing === 'ask') throw missingError(holed, kept);
  if (missing === 'drop-specimens') notes.push(`Left out ${namesOf(holed)}, with landmarks missing.`);

  const staying =
    missing === 'drop-specimens'
      ? specimens.filter((each) => !holed.some(({ name }) => name === each.name))
      : specimens;
  const inputs = staying.map((specimen) => narrowed(specimen, kept));
  if (missing !== 'estimate') return { inputs, kept, notes };
  const holes = holed.flatMap((specimen) => missingLandmarks(narrowed(specimen, kept)));
  notes.push(`Estimated ${counted(holes.length, 'landmark')} in ${namesOf(holed)}.`);
  const { nearest, mirror } = source.settings;
  // Mirroring comes before leaving out, or a landmark whose counterpart is left out would pass for a midline one.
  const filled = mirror ? withMirrorEstimates(staying, source.pairs).map((each) => narrowed(each, kept)) : inputs;
  return { inputs: withEstimates(filled, { nearest: nearest || undefined, onProgress }), kept, notes };
}

/** The pairs or links whose two landmarks are kept, numbered within the kept ones. */
export function keptCouples(couples: readonly LandmarkPair[], kept: readonly number[]): LandmarkPair[] {
  const slots = new Map(kept.map((landmark, slot) => [landmark, slot]));
  return couples.flatMap((couple): LandmarkPair[] => {
    const [first, second] = couple.map((landmark) => slots.get(landmark));
    return first === undefined || second === undefined ? [] : [[first, second]];
  });
}

function optionsOf({ landmarks, pairs, settings }: AlignmentSource, kept: readonly number[]): SuperimposeOptions {
  const slots = new Map(kept.map((landmark, slot) => [landmarks[landmark], slot]));
  const slotsOf = (names: readonly string[]) => names.flatMap((name) => slots.get(name) ?? []);
  const { scale, reflect, tangent, symmetric, use, orientation, orientBy } = settings;

  const unknown = [...use, ...settings.leaveOut].filter((name) => !landmarks.includes(name));
  if (unknown.length > 0)
    throw new DataError(
      `the template no longer has ${listedNames(unknown)}. Choose the landmarks to align on, and to leave out, again.`,
    );
  const lost = orientation === 'landmarks' ? orientBy.filter((name) => !slots.has(name)) : [];
  if (lost.length > 0)
    throw new DataError(`the aligned set lacks ${listedNames(lost)}. Choose the landmarks to orient by again.`);

  const keptPairs = keptCouples(pairs, kept);
  return {
    scale,
    reflect,
    tangent: tangent && scale,
    use: use.length > 0 ? slotsOf(use) : undefined,
    orientation: orientation === 'landmarks' ? slotsOf(orientBy) : orientation,
    symmetric,
    pairs: usesMirrors(settings) ? keptPairs : undefined,
  };
}

/** Aligns a study as its settings say. Holes that the settings do not deal with are refused. */
export function alignedSetOf(source: AlignmentSource, onProgress?: OnProgress): AlignedSet {
  const { inputs, kept, notes } = withoutHoles(source, onProgress);
  const options = optionsOf(source, kept);
  const result = superimpose(inputs, { ...options, onProgress });
  return { ...result, inputs, kept, options, warnings: [...notes, ...result.warnings] };
}
