import { z } from 'zod';
import { DataError } from '../model/data-error.ts';
import type { LandmarkPair, Template } from '../model/template.ts';
import { checked, headerOf, parseJson, readableJson, upToDate, type VersionedFormat } from './text/versioned-json.ts';

const TEMPLATE_FORMAT: VersionedFormat = { format: 'morphoscope-template', noun: 'template', migrations: [] };

const name = z.string().min(1);
const numbers = z.array(z.int());
const pairs = z.array(z.tuple([z.int(), z.int()])).default([]);
const namedLists = (landmarks: typeof numbers) => z.array(z.strictObject({ name, landmarks })).default([]);

/** A template as files hold it, with landmarks counted from 1. A misspelt key is refused, not dropped. */
export const templateSchema = z.strictObject({
  landmarks: z.array(
    z.strictObject({
      name: z.string(),
      kind: z.enum(['fixed', 'curve', 'surface']).default('fixed'),
      description: z.string().optional(),
    }),
  ),
  curves: namedLists(numbers),
  pairs,
  links: pairs,
  groups: namedLists(numbers),
  measurements: namedLists(numbers.min(2).max(3)),
});

function renumbered(template: Template, renumber: (landmark: number, owner: string) => number): Template {
  const lists = (noun: string, items: Template['groups']) =>
    items.map(({ name, landmarks }) => ({
      name,
      landmarks: landmarks.map((landmark) => renumber(landmark, `${noun} "${name}"`)),
    }));
  const couples = (noun: string, items: Template['pairs']) =>
    items.map(([a, b], at): LandmarkPair => [renumber(a, `${noun} ${at + 1}`), renumber(b, `${noun} ${at + 1}`)]);
  return {
    landmarks: template.landmarks.map(({ name, kind, description }) => ({ name, kind, description })),
    curves: lists('curve', template.curves),
    pairs: couples('pair', template.pairs),
    links: couples('link', template.links),
    groups: lists('group', template.groups),
    measurements: lists('measurement', template.measurements),
  };
}

export function templateToJson(template: Template): Template {
  return renumbered(template, (index) => index + 1);
}

export function templateFromJson(json: z.output<typeof templateSchema>, file?: string): Template {
  const count = json.landmarks.length;
  return renumbered(json, (number, owner) => {
    if (number >= 1 && number <= count) return number - 1;
    throw new DataError(`${owner} names landmark ${number}, but they run from 1 to ${count}.`, { file });
  });
}

/** What would give wrong results in silence, and is easily written by hand. */
function contradictionIn({ landmarks, curves, pairs }: Template): string | undefined {
  const repeated = <T>(items: readonly T[], seen = new Set<T>()) =>
    items.find((item) => seen.size === seen.add(item).size);
  const name = repeated(landmarks.map(({ name }) => name));
  if (name !== undefined) return `two landmarks are named "${name}".`;
  const paired = repeated(pairs.flat());
  if (paired !== undefined) return `landmark ${paired + 1} stands in the left-right pairs more than once.`;
  const short = curves.find((curve) => curve.landmarks.length < 2);
  if (short) return `curve "${short.name}" needs at least its two ends.`;
  const onCurves = new Set(curves.flatMap((curve) => curve.landmarks));
  const stray = landmarks.findIndex(({ kind }, index) => kind === 'curve' && !onCurves.has(index));
  if (stray >= 0) return `landmark ${stray + 1} is of the kind "curve", but no curve holds it.`;
  return undefined;
}

/** Reads the text of a template file. `file` is what messages call it. */
export function parseTemplate(text: string, file?: string): Template {
  const { format: _format, version: _version, ...body } = upToDate(parseJson(text, file), TEMPLATE_FORMAT, file);
  const template = templateFromJson(checked(templateSchema, body, file), file);
  const contradiction = contradictionIn(template);
  if (contradiction) throw new DataError(contradiction, { file });
  return template;
}

/** The text of a template file, which `parseTemplate` reads back. */
export function serialiseTemplate(template: Template): string {
  return `${readableJson({ ...headerOf(TEMPLATE_FORMAT), ...templateToJson(template) }, 2)}\n`;
}
