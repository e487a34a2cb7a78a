import { z } from 'zod';
import type { SlidLayer } from '../features/slide/source.ts';
import { templateFromJson, templateSchema, templateToJson } from '../formats/template-file.ts';
import { checked, headerOf, upToDate, type JsonObject, type VersionedFormat } from '../formats/text/versioned-json.ts';
import type { Dimensions } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { formatLandmarkList, parseLandmarkList } from '../model/landmark-list.ts';
import { BY_HAND, POINT_ORIGINS, withPlacements, type Placement } from '../model/placement.ts';
import { rememberLast } from '../model/remember.ts';
import type { DrawnCurve, FileReference, Space, Specimen, Study, Surface } from '../model/study.ts';
import type { Column } from '../model/table.ts';
import { addToGroup, type Template } from '../model/template.ts';
import { counted } from '../model/wording.ts';
import { basisSchema, fileSchema } from '../params/schema.ts';
import { PROJECT_MIGRATIONS } from './migrations.ts';
import { settingsSchema, type Project, type SecondStructure, type Settings } from './project.ts';

/** A schema for every field of `T`, so that a field added to the model cannot go unsaved. */
type Fields<T> = Record<keyof T, z.ZodType>;

const isNumberList = (list: unknown) =>
  list instanceof Float64Array ||
  (Array.isArray(list) && list.every((value) => value === null || Number.isFinite(value)));

const numberList = z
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
const file = fileSchema satisfies { shape: Fields<FileReference> };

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
    if (placement) addToGroup(alike, keyOf(placement), landmark);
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

/** Any new field needs a new version: an older app would drop it, and then save over it. */
export const PROJECT_FORMAT: VersionedFormat = {
  format: 'morphoscope-project',
  noun: 'project',
  migrations: PROJECT_MIGRATIONS,
};

const studyFields = {
  dims: z.literal([2, 3]),
  space: z.object({
    axes: z.enum(['RAS', 'LPS']).optional(),
    unit: z.string().optional(),
    yAxis: z.enum(['up', 'down']).optional(),
    firstPixel: z.literal(1).optional(),
  } satisfies Fields<Space>),
  template: templateSchema,
  table: z
    .object({
      columns: z.array(
        z.object({
          name: z.string(),
          factor: z.boolean().optional(),
          basis: basisSchema.optional(),
        } satisfies Fields<Column>),
      ),
      rows: z.array(z.object({ specimen: z.string(), cells: z.array(z.string()) })),
    })
    .refine(({ columns, rows }) => rows.every(({ cells }) => cells.length === columns.length), {
      error: 'every row needs one cell for each column',
    }),
  specimens: z.array(z.unknown()),
} satisfies Fields<Study>;

const structureSchema = z.object({ name: z.string(), ...studyFields });
const projectSchema = z.object({
  settings: z.record(z.string(), z.unknown()),
  embedded: z.map(z.string(), z.instanceof(Uint8Array)).default(new Map()),
});

const slidSchema = z.object({
  fingerprint: z.string(),
  points: z.array(numberList),
  target: numberList,
  iterations: z.int(),
  converged: z.boolean(),
  ending: z.enum(['converged', 'round limit', 'change grew']),
  bendingEnergy: z.array(z.number()),
  change: z.array(z.number()),
  projected: z.boolean(),
  warnings: z.array(z.string()),
} satisfies Fields<SlidLayer>);

/** It can be worked out again, so a damaged one is given up. */
function readSlidLayer(stored: unknown, warnings: string[]): Pick<Project, 'slid'> {
  const slid = slidSchema.safeParse(stored).data;
  if (slid?.points.every(({ length }) => length === slid.target.length)) return { slid };
  if (stored !== undefined) warnings.push('The slid points could not be read, and will be slid again.');
  return {};
}

export interface RestoredProject {
  readonly project: Project;
  /** What could not be read, and was given up. */
  readonly warnings: string[];
  /** By id, the bytes of files that an earlier version held within its record. */
  readonly embedded: ReadonlyMap<string, Uint8Array<ArrayBuffer>>;
}

/** A named study, but for its specimens. */
export function structureRecord({ name, study: { dims, space, template, table } }: SecondStructure): JsonObject {
  return { name, dims, space, template: templateToJson(template), table };
}

/** All that is stored of a project but its specimens, its slid layer and its second structure. */
export function projectRecord(project: Project): JsonObject {
  const settings = Object.fromEntries(settingsSchema.keyof().options.map((section) => [section, project[section]]));
  return { ...headerOf(PROJECT_FORMAT), ...structureRecord(project), settings };
}

/** A setting at fault must not shut the user out of their landmarks, so its section alone is given up. */
function readSettings(stored: JsonObject, warnings: string[]): Settings {
  const sound = Object.entries(settingsSchema.shape).filter(([section, schema]) => {
    const { success } = schema.safeParse(stored[section]);
    if (!success) warnings.push(`The ${section} settings could not be read, and are back at their defaults.`);
    return success;
  });
  return settingsSchema.parse(Object.fromEntries(sound.map(([section]) => [section, stored[section]])));
}

function readStructure(record: unknown, file?: string): SecondStructure {
  const { name, ...stored } = checked(structureSchema, record, file);
  const template = templateFromJson(stored.template, file);
  const names = new Set<string>();
  const specimens = stored.specimens.map((each, at): Specimen => {
    try {
      const specimen = specimenFromRecord(each, stored.dims, template);
      if (names.has(specimen.name)) throw new DataError(`the name "${specimen.name}" is used twice.`);
      names.add(specimen.name);
      return specimen;
    } catch (error) {
      throw error instanceof DataError ? new DataError(`at specimen ${at + 1}, ${error.reason}`, { file }) : error;
    }
  });
  return { name, study: { ...stored, template, specimens } };
}

function readSecond(stored: unknown, warnings: string[]): Pick<Project, 'second'> {
  try {
    return stored === undefined ? {} : { second: readStructure(stored) };
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    warnings.push('The second structure of Join could not be read. Open its files again.');
    return {};
  }
}

/** Reads a `projectRecord` of any version so far, to which `specimens` and any `slid` and `second` have been added. */
export function projectFromRecord(stored: unknown, file?: string): RestoredProject {
  const record = upToDate(stored, PROJECT_FORMAT, file);
  const { settings, embedded } = checked(projectSchema, record, file);
  const warnings: string[] = [];
  const project = {
    ...readStructure(record, file),
    ...readSettings(settings, warnings),
    ...readSlidLayer(record.slid, warnings),
    ...readSecond(record.second, warnings),
  };
  return { project, warnings, embedded };
}
