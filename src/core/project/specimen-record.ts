import { z } from 'zod';
import { checked } from '../formats/text/versioned-json.ts';
import type { Dimensions } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { formatLandmarkList, parseLandmarkList } from '../model/landmark-list.ts';
import { BY_HAND, POINT_ORIGINS, withPlacements, type Placement } from '../model/placement.ts';
import { rememberLast } from '../model/remember-last.ts';
import type { DrawnCurve, FileReference, Specimen, Surface } from '../model/study.ts';
import type { Template } from '../model/template.ts';
import { counted } from '../model/wording.ts';

/** A schema for every field of `T`, so that a field added to the model cannot go unsaved. */
export type Fields<T> = Record<keyof T, z.ZodType>;

const isNumberList = (list: unknown) =>
  list instanceof Float64Array ||
  (Array.isArray(list) && list.every((value) => value === null || Number.isFinite(value)));

export const numberList = z
  .custom<Float64Array | (number | null)[]>(isNumberList, 'expected a list of numbers')
  .transform((list) =>
    list instanceof Float64Array
      ? list
      : new Float64Array(list.includes(null) ? list.map((value) => value ?? NaN) : (list as number[])),
  );
const index = z
  .int()
  .min(1)
  .transform((number) => number - 1);
const marks = z.array(index).optional();
const file = z.object({ id: z.string(), name: z.string(), size: z.number() } satisfies Fields<FileReference>);

const specimenSchema = z.object({
  name: z.string(),
  coordinates: numberList,
  surface: z
    .object({ kind: z.enum(['mesh', 'photo']), file, companions: z.array(file).optional() } satisfies Fields<Surface>)
    .optional(),
  surfaceName: z.string().optional(),
  scale: z.number().optional(),
  excluded: z.boolean().optional(),
  skipped: marks,
  locked: marks,
  placements: z
    .array(
      z.object({
        landmarks: z.string(),
        by: z.literal(POINT_ORIGINS),
        reviewed: z.boolean().optional(),
        doubt: z.string().optional(),
        spread: z.number().min(0).optional(),
      } satisfies Fields<Placement & { landmarks: string }>),
    )
    .optional(),
  drawn: z
    .array(
      z.object({
        curve: index.optional(),
        handles: numberList,
        closed: z.boolean().optional(),
      } satisfies Fields<DrawnCurve>),
    )
    .optional(),
} satisfies Fields<Omit<Specimen, 'dims'>>);

/** One entry for all the points that are placed alike, which lists them as in "1:5,20". */
function placementRecords(placements: readonly (Placement | undefined)[]): object[] {
  const keyOf = rememberLast(({ by, reviewed, doubt, spread }: Placement) => [by, reviewed, spread, doubt].join());
  const alike = new Map<string, number[]>();
  placements.forEach((placement, landmark) => {
    if (!placement) return;
    const landmarks = alike.get(keyOf(placement)) ?? [];
    alike.set(keyOf(placement), landmarks);
    landmarks.push(landmark);
  });
  return Array.from(alike.values(), (each) => ({ landmarks: formatLandmarkList(each), ...placements[each[0]] }));
}

/** A specimen as it is stored, with landmarks and curves counted from 1. */
export function specimenRecord({ dims: _dims, name, placements, ...specimen }: Specimen): object {
  const record = { name, ...specimen };
  for (const mark of ['skipped', 'locked'] as const)
    if (specimen[mark]) record[mark] = specimen[mark].map((landmark) => landmark + 1);
  if (specimen.drawn)
    record.drawn = specimen.drawn.map((line) => (line.curve === undefined ? line : { ...line, curve: line.curve + 1 }));
  return placements ? { ...record, placements: placementRecords(placements) } : record;
}

/** Several times quicker than a replacer, which would be called for every coordinate. */
function withPlainLists(value: unknown): unknown {
  if (value instanceof Float64Array) return Array.from(value);
  if (Array.isArray(value)) return value.map(withPlainLists);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withPlainLists(item)]));
}

/** A record as one line of JSON. A missing coordinate becomes `null`. */
export function recordText(record: unknown): string {
  return JSON.stringify(withPlainLists(record));
}

function faultIn(specimen: Specimen, { landmarks, curves }: Template): string | undefined {
  const { coordinates, dims, skipped = [], locked = [], drawn = [] } = specimen;
  if (coordinates.length !== landmarks.length * dims)
    return `has ${counted(coordinates.length, 'coordinate')}, but the template calls for ${landmarks.length * dims}`;
  const partial = coordinates.findIndex(
    (value, at) => Number.isNaN(value) !== Number.isNaN(coordinates[at - (at % dims)]),
  );
  if (partial >= 0) return `has only some coordinates of landmark ${Math.floor(partial / dims) + 1}`;
  const stray = [...skipped, ...locked].find((landmark) => landmark >= landmarks.length);
  if (stray !== undefined) return `marks landmark ${stray + 1}, but they run from 1 to ${landmarks.length}`;
  if (drawn.some(({ curve = -1 }) => curve >= curves.length)) return 'has a line for a curve that the template lacks';
  if (drawn.some(({ handles }) => handles.length % dims !== 0 || handles.includes(NaN)))
    return 'has a line with an incomplete point';
  return undefined;
}

export function specimenFromRecord(record: unknown, dims: Dimensions, template: Template): Specimen {
  const { placements = [], ...stored } = checked(specimenSchema, record);
  const specimen = { ...stored, dims };
  const fault = faultIn(specimen, template);
  if (fault) throw new DataError(`specimen "${specimen.name}" ${fault}.`);
  const placed = new Map<number, Placement>();
  for (const { landmarks, ...placement } of placements)
    for (const landmark of parseLandmarkList(landmarks, template.landmarks.length)) placed.set(landmark, placement);
  return placed.size > 0 ? withPlacements(specimen, placed.keys(), (each) => placed.get(each) ?? BY_HAND) : specimen;
}
