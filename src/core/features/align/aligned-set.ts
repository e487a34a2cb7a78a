import { sumOf } from '../../linalg/long-vector.ts';
import {
  hasHoles,
  indicesUpTo,
  isBlank,
  isMissing,
  selectLandmarks,
  type Configuration,
  type OnProgress,
} from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { estimatesOnly, withSlots } from '../../model/placement.ts';
import { includedSpecimens, type Specimen, type Study } from '../../model/study.ts';
import { landmarkKeys, slotsNamed, type LandmarkPair, type Template } from '../../model/template.ts';
import {
  amongLandmarks,
  counted,
  listed,
  listedLandmarks,
  listedNames,
  namesOf,
  sentences,
} from '../../model/wording.ts';
import { valuesOf } from '../../params/param.ts';
import { neverPlaced, requireOneLayout } from '../../shape/degeneracy.ts';
import { withEstimates, withMirrorEstimates } from '../../shape/missing.ts';
import { meanShape, missingError } from '../../shape/procrustes.ts';
import { superimpose, type SuperimposeOptions, type Superimposition } from '../../shape/superimposition.ts';
import { alignmentParams, usesMirrors, usesPairs, type AlignmentOptions } from './params.ts';

/** Everything that an aligned set depends on. */
export interface AlignmentSource {
  readonly specimens: readonly Pick<Specimen, 'name' | 'dims' | 'coordinates' | 'placements'>[];
  /** The specimens that are left out for their holes, or for having no landmark placed. */
  readonly dropped: { readonly blank: readonly string[]; readonly holed: readonly string[] };
  /** The specimens that stay and have holes as digitised, whether or not sliding has filled those. */
  readonly holed: readonly { readonly name: string; readonly landmarks: readonly number[] }[];
  /** The keys of the study's landmarks. */
  readonly landmarks: readonly string[];
  /** For each landmark of the aligned set, its index in the study's template. */
  readonly kept: readonly number[];
  readonly pairs: readonly LandmarkPair[];
  readonly settings: AlignmentOptions;
  readonly slid: boolean;
}

export interface AlignedSet extends Superimposition, Pick<AlignmentSource, 'landmarks' | 'kept' | 'settings' | 'slid'> {
  /** The specimens as they went in: in their own spaces, complete, with the kept landmarks only. */
  readonly inputs: Specimen[];
  /** What `superimpose` was given. Its indices count within the kept landmarks. */
  readonly options: SuperimposeOptions;
}

/** The landmarks that are neither left out nor `lost`. An analysis of symmetry cannot keep one side of a pair alone. */
function keptLandmarks(template: Template, settings: AlignmentOptions, lost: readonly number[] = []): number[] {
  const gone = new Set([...lost, ...slotsNamed(landmarkKeys(template), settings.leaveOut)]);
  if (usesMirrors(settings))
    for (const pair of template.pairs) if (pair.some((side) => gone.has(side))) pair.forEach((side) => gone.add(side));
  return indicesUpTo(template.landmarks.length).filter((landmark) => !gone.has(landmark));
}

/** Who and what takes part. It goes by the digitised points, so that sliding and aligning agree on it. */
export function entrantsTo(study: Study, given: Partial<AlignmentOptions>) {
  const settings = valuesOf(alignmentParams, given);
  const included = includedSpecimens(study);
  const wanted = keptLandmarks(study.template, settings);
  const holed = included
    .filter((specimen) => hasHoles(specimen) && !isBlank(specimen))
    .map((specimen) => ({ name: specimen.name, landmarks: wanted.filter((landmark) => isMissing(specimen, landmark)) }))
    .filter(({ landmarks }) => landmarks.length > 0);
  const dropped = {
    blank: namesOf(included.filter(isBlank)),
    holed: settings.missing === 'drop-specimens' ? namesOf(holed) : [],
  };
  const gone = new Set([...dropped.blank, ...dropped.holed]);
  const lost = settings.missing === 'drop-landmarks' ? holed.flatMap(({ landmarks }) => landmarks) : [];
  return {
    specimens: included.filter(({ name }) => !gone.has(name)),
    dropped,
    obstacle:
      lost.length === 0 && holed.length > 0
        ? neverPlaced(included, wanted, settings.mirror ? study.template.pairs : [])
        : undefined,
    holed: settings.missing.startsWith('drop') ? [] : holed,
    kept: keptLandmarks(study.template, settings, lost),
    settings,
  };
}

export type Entrants = ReturnType<typeof entrantsTo>;

export const hasOpenHoles = ({ holed, settings }: Entrants): boolean => holed.length > 0 && settings.missing === 'ask';

/** Refuses holes that the settings do not deal with. `remedy` ends the message. */
export function requireNoHoles(entrants: Entrants, remedy?: string): Entrants {
  if (entrants.obstacle) throw new DataError(entrants.obstacle);
  if (hasOpenHoles(entrants))
    throw new DataError(sentences(missingError(entrants.specimens, entrants.kept).reason, remedy));
  return entrants;
}

/** `slid` holds the entrants with their slid points. Whatever has no bearing on the result is left out. */
export function alignmentSourceOf(
  study: Study,
  given: Partial<AlignmentOptions>,
  slid?: readonly Specimen[],
): AlignmentSource {
  const { specimens, ...entry } = requireNoHoles(entrantsTo(study, given));
  return {
    ...entry,
    specimens: (slid ?? specimens).map(({ name, dims, coordinates, placements }) => ({
      name,
      dims,
      coordinates,
      placements: estimatesOnly({ placements }),
    })),
    landmarks: landmarkKeys(study.template),
    pairs: usesPairs(entry.settings) ? study.template.pairs : [],
    slid: slid !== undefined,
  };
}

/** A shape of the aligned set's landmarks, with a slot for every landmark of the study. */
export function withAllSlots(
  shape: Configuration,
  { landmarks, kept }: Pick<AlignedSet, 'landmarks' | 'kept'>,
): Configuration {
  return selectLandmarks(shape, slotsNamed(kept, indicesUpTo(landmarks.length)));
}

/** The pairs or links whose two landmarks are kept, numbered within the kept ones. */
export function keptCouples(couples: readonly LandmarkPair[], kept: readonly number[]): LandmarkPair[] {
  const slots = slotsNamed(kept, couples.flat());
  return couples
    .map((_, at): LandmarkPair => [slots[2 * at], slots[2 * at + 1]])
    .filter((couple) => !couple.includes(-1));
}

/** The places of named landmarks in the aligned set. `purpose` completes "the landmarks …". */
export function keptSlots(
  { landmarks, kept }: Pick<AlignedSet, 'landmarks' | 'kept'>,
  names: readonly string[],
  purpose: string,
): number[] {
  const indices = slotsNamed(landmarks, names);
  const slots = slotsNamed(kept, indices);
  const gone = names.filter((_, at) => indices[at] < 0);
  const leftOut = indices.filter((_, at) => slots[at] < 0).map((index) => index + 1);
  if (leftOut.length === 0) return slots;
  const fault =
    gone.length > 0
      ? `the template no longer has ${listedNames(gone)}`
      : `the aligned set lacks ${leftOut.length > 1 ? 'landmarks' : 'landmark'} ${listed(leftOut)}`;
  throw new DataError(`${fault}. Choose the landmarks ${purpose} again.`);
}

function optionsOf(source: AlignmentSource): SuperimposeOptions {
  const { landmarks, kept, pairs, settings } = source;
  const { scale, reflect, tangent, symmetric, use, leaveOut, orientation, orientBy } = settings;
  const all = { landmarks, kept: indicesUpTo(landmarks.length) };
  keptSlots(all, leaveOut, 'to leave out');
  return {
    scale,
    reflect,
    tangent,
    use: use.length > 0 ? slotsNamed(kept, keptSlots(all, use, 'to align on')).filter((slot) => slot >= 0) : undefined,
    orientation: orientation === 'landmarks' ? keptSlots(source, orientBy, 'to orient by') : orientation,
    symmetric,
    pairs: usesMirrors(settings) ? keptCouples(pairs, kept) : undefined,
  };
}

function notesOn({ dropped: { blank, holed }, landmarks, kept }: AlignmentSource): string[] {
  const lost = indicesUpTo(landmarks.length).filter((landmark) => !kept.includes(landmark));
  return [
    blank.length > 0 && `Left out ${listedNames(blank)}, with no landmarks placed.`,
    lost.length > 0 && `Left out ${listedLandmarks(lost)} from every specimen.`,
    holed.length > 0 && `Left out ${listedNames(holed)}, with landmarks missing.`,
  ].filter((note) => note !== false);
}

/** The mean of some of the aligned specimens at their mean size, so that its distances are in the study's own unit. */
export function sizedMean(set: AlignedSet, members = indicesUpTo(set.aligned.length)): Configuration {
  const { dims, coordinates } = meanShape(members.map((at) => set.aligned[at]));
  const size = set.settings.scale ? sumOf(members.map((at) => set.centroidSize[at])) / members.length : 1;
  return withAllSlots({ dims, coordinates: coordinates.map((value) => value * size) }, set);
}

export function alignedSetOf(source: AlignmentSource, onProgress?: OnProgress): AlignedSet {
  const { specimens, holed, landmarks, kept, settings, slid } = source;
  if (specimens.length === 0 && source.dropped.blank.length > 0 && source.dropped.holed.length === 0)
    throw new DataError('no landmarks have been placed yet, so there is nothing to align.');
  requireOneLayout(specimens);

  const options = optionsOf(source);
  const notes = notesOn(source);
  const holes = holed.flatMap((each) => each.landmarks).length;
  if (holes > 0) notes.push(`Estimated ${counted(holes, 'landmark')} in ${listedNames(namesOf(holed))}.`);
  // Mirroring comes before leaving out, or a landmark whose counterpart is left out would pass for a midline one.
  const mirrored = holes > 0 && settings.mirror ? withMirrorEstimates(specimens, source.pairs) : specimens;
  return amongLandmarks(kept, () => {
    const given =
      kept.length < landmarks.length ? mirrored.map((specimen) => withSlots(specimen, kept)) : [...mirrored];
    const inputs = holes > 0 ? withEstimates(given, { nearest: settings.nearest, onProgress }) : given;
    const result = superimpose(inputs, { ...options, onProgress });
    return { ...result, inputs, landmarks, kept, settings, slid, options, warnings: [...notes, ...result.warnings] };
  });
}
