import { z } from 'zod';
import type { FileReference } from '../model/study.ts';
import type { Param, Params } from './param.ts';

/** What a stored name stands for. Settings follow a renaming by these marks alone. */
export type Referent = 'landmark' | 'specimen' | 'group' | 'column';

const references = new Map<z.ZodType, Referent>();

function refersTo<Schema extends z.ZodType>(referent: Referent, schema: Schema): Schema {
  references.set(schema, referent);
  return schema;
}

export const landmarkName = refersTo('landmark', z.string());
export const landmarkNames = z.array(landmarkName);
export const specimenName = refersTo('specimen', z.string());
export const groupName = refersTo('group', z.string());
export const columnName = refersTo('column', z.string());

export const fileSchema = z.object({
  id: z.string(),
  name: z.string(),
  size: z.number(),
}) satisfies z.ZodType<FileReference>;

export const colourWithAlpha = z
  .string()
  .regex(/^#([0-9a-f]{6}|[0-9a-f]{8})$/i, 'expected a colour such as #ffffff or #00000000');

export const basisSchema = z.object({ fingerprint: z.string(), columns: z.array(columnName).readonly() });

function valueSchema(of: Param): z.ZodType {
  switch (of.type) {
    case 'switch':
      return z.boolean();
    case 'number': {
      const { min = -Infinity, max = Infinity } = of.stored ?? of;
      return (of.whole ? z.int() : z.number())
        .min(min)
        .max(max)
        .gt(of.stored?.above ?? -Infinity);
    }
    case 'colour':
      return of.alpha ? colourWithAlpha : z.string().regex(/^#[0-9a-f]{6}$/i, 'expected a colour such as #ffffff');
    case 'text':
      return z.string().max(of.longest ?? Infinity);
    case 'choice':
      return z.enum(Object.keys(of.choices));
    case 'landmarks':
      return landmarkNames;
    case 'specimen':
      return specimenName;
    case 'column':
      return columnName;
    case 'columns':
      return z.array(columnName);
    case 'times':
      return z.array(z.union([z.number(), z.string()]));
    case 'shapes': {
      const name = of.of === 'the same specimens' ? specimenName : z.string();
      const specimens = z.array(z.object({ name, coordinates: z.array(z.number()) }));
      return z.object({ file: z.string(), dims: z.literal([2, 3]), specimens });
    }
    default:
      return z.string();
  }
}

/** A file may leave any setting out. */
type SchemaOf<Value> = z.ZodPipe<z.ZodOptional<z.ZodUnknown>, z.ZodType<Value>>;

/** The stored form of settings. Spread it into a `z.object`. `own` has the schemas of the feature's own kinds. */
export function shapeOf<Of extends Params>(params: Of, own: Readonly<Record<string, z.ZodType>> = {}) {
  const fields = Object.entries(params).map(([key, each]) => {
    const schema = each.type === 'own' ? own[each.kind] : valueSchema(each);
    return [key, each.initial === undefined ? schema.optional() : schema.default(each.initial)];
  });
  return Object.fromEntries(fields) as { -readonly [Key in keyof Of]: SchemaOf<Of[Key]['initial']> };
}

export type Renames = Partial<Record<Referent, ReadonlyMap<string, string>>>;

/** `value` with new names wherever its schema marks one. A part with nothing to rename stays the same object. */
export function withRenames<Value>(schema: z.core.$ZodType, value: Value, renames: Renames): Value {
  if (value === undefined || value === null) return value;
  const referent = references.get(schema as z.ZodType);
  if (referent && typeof value === 'string') return (renames[referent]?.get(value) ?? value) as Value;
  if (schema instanceof z.ZodUnion) {
    const option = schema.options.find((each) => z.safeParse(each, value).success);
    return option ? withRenames(option, value, renames) : value;
  }
  if ('innerType' in schema._zod.def) return withRenames(schema._zod.def.innerType as z.ZodType, value, renames);
  if (!(schema instanceof z.ZodArray || schema instanceof z.ZodObject)) return value;
  const entries = Object.entries(value);
  const next = entries.map(([key, item]) => {
    const part = schema instanceof z.ZodArray ? schema.element : schema.shape[key];
    return part ? withRenames(part, item, renames) : item;
  });
  if (next.every((item, at) => Object.is(item, entries[at][1]))) return value;
  return (Array.isArray(value) ? next : Object.fromEntries(entries.map(([key], at) => [key, next[at]]))) as Value;
}
