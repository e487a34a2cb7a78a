import type { AnalysisSettings } from '../../core/model/sections/statistics.ts';
import { counted } from '../../core/model/wording.ts';
import { quotedForFormula } from '../../core/stats/formula.ts';
import { commandLine, shellWords, TABLE_FILE, type Findings } from '../plots/findings.ts';
import { LANDMARKS_FILE } from '../explore/report/preparation.ts';
import type { Source } from './kind.ts';

type Value = string | number | boolean | readonly string[] | undefined | null;

/** An option as the report lists it and as the command line takes it. One without a value is left out of both. */
export type Choice = readonly [label: string, flag: string | null, value: Value];

export const orNone = (column: string): string | undefined => column || undefined;

export const adjustmentsOf = ({ average, sizeCorrected }: AnalysisSettings) => ({
  average: orNone(average),
  sizeCorrected,
});
export const permutationsOf = ({ permutations, seed }: AnalysisSettings) => ({ permutations, seed });

export const groupingOf = ({ group, subgroup }: AnalysisSettings): string =>
  subgroup && subgroup !== group ? [group, subgroup].map(quotedForFormula).join(':') : group;

export const adjustmentChoices = ({ average, sizeCorrected }: AnalysisSettings): Choice[] => [
  ['Replicates averaged by', '--average', average],
  ['Corrected for size', '--size-corrected', sizeCorrected],
];

export const permutationChoices = ({ permutations, seed }: AnalysisSettings): Choice[] => [
  ['Permutations', '--permutations', permutations],
  ['Seed', '--seed', seed],
];

export const withinChoice = ({ within }: AnalysisSettings): Choice => ['Repeated measures on', '--within', within];

/** The sentences that come before an analysis's own. */
export function adjustmentSentences({ average, sizeCorrected }: AnalysisSettings): string[] {
  return [
    ...(average ? [`The replicates of each ${average} were averaged.`] : []),
    ...(sizeCorrected ? ['The regression of shape on log centroid size was taken out.'] : []),
  ];
}

/** "by 999 permutations of the residuals within each rat". */
export function byPermuting(
  { permutations, within }: AnalysisSettings,
  what: string,
  isWithin = within !== '',
): string {
  return `by ${counted(permutations, 'permutation')} of ${what}${isWithin ? `, keeping within each ${within}` : ''}`;
}

export const sentences = (...parts: readonly (string | false | readonly string[])[]): string =>
  parts.flat().filter(Boolean).join(' ');

/** The options and the command line of a report's part. A command that aligns for itself reads the digitised landmarks. */
export function accountOf(
  { sample: { table } }: Source,
  command: string,
  choices: readonly Choice[],
  { digitised = false, factors = true } = {},
): Pick<Findings, 'options' | 'commands'> {
  const made = choices.filter(
    ([, , value]) => value !== undefined && value !== null && value !== false && value !== '',
  );
  const flags = [
    ...(table.columns.length > 0 ? ['--table', TABLE_FILE] : []),
    ...table.columns.flatMap(({ name, factor }) => (factor && factors ? ['--factor', name] : [])),
    ...made.flatMap(([, flag, value]) =>
      flag === null ? [] : value === true ? [flag] : [value].flat().flatMap((each) => [flag, `${each}`]),
    ),
  ];
  return {
    options: made.map(([label, , value]) => [label, value === true ? 'yes' : [value].flat().join(', ')]),
    commands: [
      digitised ? shellWords(['morphoscope', command, LANDMARKS_FILE, ...flags]) : commandLine(command, flags),
    ],
  };
}

/** The options that the permutation tests share, for their jobs. */
export const testOptions = (settings: AnalysisSettings) => ({
  within: orNone(settings.within),
  ...adjustmentsOf(settings),
  ...permutationsOf(settings),
});

/** The same for the report. */
export const testChoices = (settings: AnalysisSettings): Choice[] => [
  withinChoice(settings),
  ...adjustmentChoices(settings),
  ...permutationChoices(settings),
];
