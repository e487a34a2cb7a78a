import { z } from 'zod';
import { templateFromJson, templateSchema, templateToJson } from '../../../formats/template-file.ts';
import {
  checked,
  headerOf,
  parseJson,
  readableJson,
  upToDate,
  type VersionedFormat,
} from '../../../formats/text/versioned-json.ts';
import type { Template } from '../../../model/template.ts';
import { stepSchema } from '../settings.ts';
import type { PreparationStep } from './steps.ts';

const STEPS_FORMAT: VersionedFormat = { format: 'morphoscope-steps', noun: 'file of photo steps', migrations: [] };

const bodySchema = z.strictObject({ steps: z.array(stepSchema), template: templateSchema.optional() });

export interface StepsFile {
  readonly steps: PreparationStep[];
  /** The names, pairs and features that the steps refer to, which few landmark files can hold. */
  readonly template?: Template;
}

export function parseSteps(text: string, file?: string): StepsFile {
  const { format: _format, version: _version, ...body } = upToDate(parseJson(text, file), STEPS_FORMAT, file);
  const { steps, template } = checked(bodySchema, body, file);
  return { steps, template: template && templateFromJson(template, file) };
}

export function serialiseSteps({ steps, template }: StepsFile): string {
  const json = {
    ...headerOf(STEPS_FORMAT),
    steps,
    template: template?.landmarks.length ? templateToJson(template) : undefined,
  };
  return `${readableJson(json, 2)}\n`;
}
