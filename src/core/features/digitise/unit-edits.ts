import { mapCoordinates, unitConversion } from '../../formats/study/spaces.ts';
import { DataError } from '../../model/data-error.ts';
import { hasMesh, type Specimen, type Study } from '../../model/study.ts';

/** A photo is measured in pixels until it has a scale, whatever the study's unit. */
export const isInPixels = ({ surface, scale }: Specimen): boolean => surface?.kind === 'photo' && scale === undefined;

export const unitOf = ({ space }: Study, specimen: Specimen): string | undefined =>
  isInPixels(specimen) ? 'px' : space.unit;

/** Says what the numbers are in, and changes none. */
export const withUnit = (study: Study, unit?: string): Study => ({ ...study, space: { ...study.space, unit } });

/** What turns a length in the study's unit into one in `unit`, or why nothing can. */
export function conversionTo({ space, specimens }: Study, unit: string): ((length: number) => number) | string {
  const convert = unitConversion(space.unit, unit);
  if (!convert) return `no factor is known from ${space.unit ?? 'an unstated unit'} to ${unit}.`;
  if (specimens.some(hasMesh))
    return 'scans keep the numbers of their files, so converted landmarks would no longer lie on them.';
  return convert;
}

/** The same lengths in another unit. Landmarks stay on their pixels, since each photo's scale is converted too. */
export function convertUnit<Project extends { study: Study; recording: { look: { landmarkRadius?: number } } }>(
  project: Project,
  unit: string,
): Project {
  const { study, recording } = project;
  const convert = conversionTo(study, unit);
  if (typeof convert === 'string') throw new DataError(convert);
  const specimens = study.specimens.map((each) =>
    isInPixels(each) ? each : { ...mapCoordinates(each, convert), scale: each.scale && convert(each.scale) },
  );
  const { landmarkRadius } = recording.look;
  const look = { ...recording.look, landmarkRadius: landmarkRadius && convert(landmarkRadius) };
  return { ...project, study: withUnit({ ...study, specimens }, unit), recording: { ...recording, look } };
}
