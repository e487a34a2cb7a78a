import { z } from 'zod';
import { SIDE_LIMIT } from '../../image/pixels.ts';
import { colourWithAlpha, groupName, landmarkName, shapeOf, specimenName } from '../../params/schema.ts';
import { AMOUNT_PARAMS, combinationParams, figureParams, outputParams } from './params.ts';
import type { StepKind } from './prepare/step-kind.ts';
import { STEP_KINDS, type PreparationStep } from './prepare/steps.ts';

const position = z.number().min(-SIDE_LIMIT).max(SIDE_LIMIT);
const side = z.int().min(1).max(SIDE_LIMIT);
const box = z.strictObject({ x: position.int(), y: position.int(), width: side, height: side });

const OWN_KINDS = {
  box,
  fill: z.union([colourWithAlpha, box]),
  positions: z.array(z.tuple([position, position])),
  landmark: z.union([landmarkName, z.int().min(1)]),
  features: z.array(groupName),
  pick: z.array(specimenName),
  picks: z.array(z.array(specimenName)),
};

const [firstStep, ...otherSteps] = Object.entries(STEP_KINDS).map(([name, { params }]: [string, StepKind]) => {
  const fields = Object.entries(shapeOf(params, OWN_KINDS)).map(([key, schema]: [string, z.ZodType]) => [
    key,
    params[key].required && schema instanceof z.ZodOptional ? schema.unwrap() : schema,
  ]);
  return z.strictObject({ step: z.literal(name), off: z.boolean().optional(), ...Object.fromEntries(fields) });
});

/** Strict, since steps are also written by hand: a misspelt key is refused. */
export const stepSchema = z.discriminatedUnion('step', [
  firstStep,
  ...otherSteps,
]) as z.ZodType as z.ZodType<PreparationStep>;

export const preparationSchema = z.object({
  steps: z.array(stepSchema).default([]),
  figure: z.object(shapeOf(figureParams)).prefault({}),
  output: z.object(shapeOf(outputParams)).prefault({}),
  combination: z
    .object({
      ...shapeOf(combinationParams, OWN_KINDS),
      morph: z.object(shapeOf(AMOUNT_PARAMS.morph)).prefault({}),
      transform: z.object(shapeOf(AMOUNT_PARAMS.transform)).prefault({}),
      symmetrise: z.object(shapeOf(AMOUNT_PARAMS.symmetrise)).prefault({}),
    })
    .prefault({}),
});
