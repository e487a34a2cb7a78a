import type { Dimensions } from '../model/configuration.ts';

/** What every setting says of itself. */
export interface About {
  /** Of its field, and of its row in the report. */
  readonly label: string;
  /** The field's tooltip, and the flag's line in `--help`. */
  readonly help?: string;
  /** As `--help` shows it: `--seed <n>`, or `--no-scale` for a switch that starts on. */
  readonly flag?: string;
  /** It counts only while each of these other settings has one of the listed values. */
  readonly when?: Readonly<Record<string, readonly unknown[]>>;
  /** Its flag is warned of, not refused, where it does not count: a release has accepted it there. */
  readonly lenient?: boolean;
  /** The setting that it cannot be given with. */
  readonly excludes?: string;
  /** Its field sits under More; `never` for one that only the command line and the library have. */
  readonly field?: 'more' | 'never';
  /** What it means to leave it empty. */
  readonly empty?: string;
  /** It must have a value. The app asks for one with this sentence. */
  readonly required?: string;
}

export interface NumberRange {
  readonly min?: number;
  readonly max?: number;
  readonly whole?: boolean;
  /** Of the field's arrow keys. */
  readonly step?: number;
  /** With `%`, a slider shows a share as a percentage. */
  readonly unit?: string;
  /** Its field is a slider from `min` to `max`. */
  readonly slider?: boolean;
  /** The range that a project file may hold, where that is wider than the field's. */
  readonly stored?: { readonly min?: number; readonly above?: number; readonly max?: number };
}

export interface Choice {
  readonly label: string;
  readonly help?: string;
}

/** For each value, its label, perhaps with a tooltip. */
export type Choices<Value extends string = string> = Readonly<Record<Value, string | Choice>>;

/** The landmarks of a file, kept by value so that the setting outlives the file. */
export interface Shapes {
  readonly file: string;
  readonly dims: Dimensions;
  readonly specimens: readonly { readonly name: string; readonly coordinates: readonly number[] }[];
}

/**
 * What a setting holds. Landmarks, specimens and columns go by name. `groups` is a column or `a:b`, a `covariate` is a
 * column or `log(a)`, and `times` are numbers or ISO dates.
 */
export type ParamKind =
  | ({ readonly type: 'number' } & NumberRange)
  | { readonly type: 'choice'; readonly choices: Choices; readonly segmented?: boolean }
  | { readonly type: 'shapes'; readonly of: 'the same specimens' | 'further specimens' }
  | { readonly type: 'colour'; readonly alpha?: boolean }
  | { readonly type: 'text'; readonly longest?: number }
  | { readonly type: 'own'; readonly kind: string; readonly repeatable?: boolean }
  | { readonly type: 'switch' | 'landmarks' | 'specimen' | 'times' }
  | { readonly type: 'column' | 'columns' | 'groups' | 'covariate' | 'formula' };

/** One setting, as plain data. Its stored schema, flag, field, report row and renaming all follow from this. */
export type Param<Value = unknown> = ParamKind & About & { readonly initial: Value };
export type Params = Readonly<Record<string, Param>>;
export type Values<Of extends Params = Params> = { readonly [Key in keyof Of]: Of[Key]['initial'] };

const optional =
  <Value>(type: 'colour' | 'text' | 'specimen' | 'times' | 'column' | 'groups' | 'covariate' | 'formula') =>
  (about: About): Param<Value | undefined> => ({ type, initial: undefined, ...about });
const names =
  (type: 'landmarks' | 'columns') =>
  (about: About): Param<readonly string[]> => ({ type, initial: [], ...about });

export const param = {
  switch: (initial: boolean, about: About): Param<boolean> => ({ type: 'switch', initial, ...about }),
  /** On, off, or left to the method. Its field offers that third choice if `empty` names it. */
  optionalSwitch: (about: About): Param<boolean | undefined> => ({ type: 'switch', initial: undefined, ...about }),
  number: (initial: number, about: About & NumberRange): Param<number> => ({ type: 'number', initial, ...about }),
  optionalNumber: (about: About & NumberRange): Param<number | undefined> => ({
    type: 'number',
    initial: undefined,
    ...about,
  }),
  /** The first is the default, unless `initial` names another. */
  choice: <Value extends string>(
    choices: Choices<Value>,
    about: About & { segmented?: boolean; initial?: NoInfer<Value> },
  ): Param<Value> => ({ type: 'choice', choices, initial: Object.keys(choices)[0] as Value, ...about }),
  /** `#rrggbb`, or with `alpha` also `#rrggbbaa`. */
  colour: (initial: string, about: About & { alpha?: boolean }): Param<string> => ({
    type: 'colour',
    initial,
    ...about,
  }),
  optionalColour: optional<string>('colour'),
  text: (initial: string, about: About & { longest?: number }): Param<string> => ({ type: 'text', initial, ...about }),
  optionalText: optional<string>('text'),
  shapes: (of: 'the same specimens' | 'further specimens', about: About): Param<Shapes | undefined> => ({
    type: 'shapes',
    of,
    initial: undefined,
    ...about,
  }),
  /** Of a kind that one feature has. That gives its schema to `shapeOf`, and its field to `ParamFields` as an `extra`. */
  own: <Value>(kind: string, initial: Value, about: About & { repeatable?: boolean }): Param<Value> => ({
    type: 'own',
    kind,
    initial,
    ...about,
  }),
  landmarks: names('landmarks'),
  columns: names('columns'),
  specimen: optional<string>('specimen'),
  times: optional<readonly (number | string)[]>('times'),
  column: optional<string>('column'),
  groups: optional<string>('groups'),
  covariate: optional<string>('covariate'),
  formula: optional<string>('formula'),
};

/** Nothing runs while a required setting is empty, so its type has no `undefined`. */
export const required = <Value>(ask: string, of: Param<Value | undefined>) =>
  ({ ...of, required: ask }) as Param<Value>;

export const COUNT = { min: 1, max: 2 ** 31 - 1, whole: true } as const;

/** For a number whose field is narrower than what a project may hold. */
export const ANY_POSITIVE = { stored: { above: 0 } } as const;

export const isUnset = (value: unknown): boolean => value === undefined || (Array.isArray(value) && value.length === 0);

export const applies = ({ when = {} }: Param, values: Values): boolean =>
  Object.entries(when).every(([key, wanted]) => wanted.includes(values[key]));

/** Just these settings, with the default for any that is not given or does not count as the others stand. */
export function valuesOf<Of extends Params>(params: Of, given: Partial<Values<Of>> = {}): Values<Of> {
  const all = Object.fromEntries(Object.entries(params).map(([key, { initial }]) => [key, given[key] ?? initial]));
  const counting = Object.entries(params).map(([key, each]) => [key, applies(each, all) ? all[key] : each.initial]);
  return Object.fromEntries(counting);
}

/** The first setting that needs a value and has none. */
export function unfilled(params: Params, values: Values): Param | undefined {
  return Object.entries(params).find(
    ([key, each]) => each.required && applies(each, values) && isUnset(values[key]),
  )?.[1];
}

export function choiceOf(choices: Choices, value: string): Choice {
  const choice = choices[value];
  return typeof choice === 'string' ? { label: choice } : choice;
}

export const choiceLabel = (choices: Choices, value: string): string => choiceOf(choices, value).label;
