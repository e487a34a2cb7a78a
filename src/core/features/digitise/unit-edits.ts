import { mapCoordinates, unitNamed } from '../../formats/study/spaces.ts';
import { DataError } from '../../model/data-error.ts';
import { hasMesh, type Specimen, type Study } from '../../model/study.ts';

/** Whole numbers, so that their ratios are exact. */
const NANOMETRES = new Map(Object.entries({ m: 1e9, cm: 1e7, mm: 1e6, um: 1e3, nm: 1, in: 254e5 }));

export const LENGTH_UNITS: readonly string[] = [...NANOMETRES.keys()];

/** A photo is measured in pixels until it has a scale, whatever the study's unit. */
export const isInPixels = ({ surface, scale }: Specimen): boolean => surface?.kind === 'photo' && scale === undefined;

export const unitOf = ({ space }: Study, specimen: Specimen): string | undefined =>
  isInPixels(specimen) ? 'px' : space.unit;

/** Says what the numbers are in, and changes none. */
export const withUnit = (study: Study, unit?: string): Study => ({ ...study, space: { ...study.space, unit } });

/** What turns a length in the study's unit into one in `unit`, or why nothing can. */
export function conversionTo({ space, specimens }: Study, unit: string): ((length: number) => number) | string {
  const [from, to] = [space.unit ?? '', unit].map((each) => NANOMETRES.get(unitNamed(each)));
  if (!from || !to) return `no factor is known from ${space.unit ?? 'an unstated unit'} to ${unit}.`;
  if (specimens.some(hasMesh))
    return 'scans keep the numbers of their files, so converted landmarks would no longer lie on them.';
  return from > to ? (length) => length * (from / to) : (length) => length / (to / from);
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
