import { InvalidArgumentError, type Command } from 'commander';
import { alignmentParams, PLAIN_ALIGNMENT, usesPairs } from '../../../core/features/align/params.ts';
import type { Values } from '../../../core/params/param.ts';
import { hasProjectExtension } from '../../../core/project/project-names.ts';
import { pairsOption, UsageError } from '../../command.ts';
import type { InputOptions } from '../../io/input-options.ts';
import { settledValues, typedValues, withParams, type Flags } from '../../param-flags.ts';

export interface AlignmentFlags extends InputOptions, Flags {
  readonly asSaved?: boolean;
  readonly orient?: string;
  readonly pairs?: string;
  readonly template?: string;
  readonly meshes?: string;
}

const { missing } = alignmentParams;
const { ask: _, ...policies } = missing.type === 'choice' ? missing.choices : { ask: '' };

/** A command cannot ask what to do about holes: without a policy it refuses them. */
const alignmentFlagParams = {
  ...alignmentParams,
  missing: { ...missing, choices: policies, initial: undefined as unknown as typeof missing.initial },
};

function orientationOption(text: string): string {
  if (text === 'principal' || text === 'digitised' || /^\d+(,\d+){1,2}$/.test(text)) return text;
  throw new InvalidArgumentError('It takes principal, digitised, or landmarks such as 1,4,9.');
}

export const AS_SAVED = [
  '--as-saved',
  'for a project: take its slid points and its settings, as the app does. Other flags override them.',
] as const;

/** Adds the flags that say how a study is aligned. */
export function withAlignmentFlags(command: Command, { tangent = false } = {}): Command {
  const { tangent: own, ...params } = alignmentFlagParams;
  return withParams(command.option(...AS_SAVED), tangent ? { ...params, tangent: own } : params)
    .option(
      '--orient <how>',
      'principal, digitised, or landmarks such as 1,4,9 (default: principal)',
      orientationOption,
    )
    .option('--pairs <pairs>', 'left-right pairs, such as 5-9,6-10', pairsOption)
    .option('--template <file>', 'a template, in place of --pairs');
}

export const NEEDS_PAIRS = 'symmetry and mirroring need --pairs or --template.';

/** Refuses flags that cannot go together, before any file is read. What a project holds may still make them fit. */
export function requireAlignmentUsage(
  files: readonly string[],
  flags: AlignmentFlags,
  typed = typedAlignment(flags),
): void {
  if (flags.asSaved) return;
  const settings = settledValues(alignmentParams, PLAIN_ALIGNMENT, typed);
  const mayHavePairs = (flags.pairs ?? flags.template) !== undefined || files.some(hasProjectExtension);
  if (usesPairs(settings) && !mayHavePairs) throw new UsageError(NEEDS_PAIRS);
}

/** The settings of the alignment that were typed. */
export function typedAlignment(flags: AlignmentFlags): Values {
  const { orient } = flags;
  const byLandmarks = orient !== undefined && /^\d/.test(orient);
  return {
    ...typedValues(alignmentParams, flags),
    ...(orient && (byLandmarks ? { orientation: 'landmarks', orientBy: orient } : { orientation: orient })),
  };
}
