import { z } from 'zod';
import type { SlidLayer } from '../features/slide/slid-layer.ts';
import { templateFromJson, templateSchema, templateToJson } from '../formats/template-file.ts';
import { checked, headerOf, upToDate, type JsonObject, type VersionedFormat } from '../formats/text/versioned-json.ts';
import { DataError } from '../model/data-error.ts';
import type { Space, Specimen, Study } from '../model/study.ts';
import type { Column } from '../model/table.ts';
import { basisSchema } from '../params/schema.ts';
import { PROJECT_MIGRATIONS } from './migrations.ts';
import { settingsSchema, type Project, type SecondStructure, type Settings } from './project.ts';
import { numberList, specimenFromRecord, type Fields } from './specimen-record.ts';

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
