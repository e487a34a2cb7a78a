import { InvalidArgumentError, Option, type Command } from 'commander';
import { DataError } from '../core/model/data-error.ts';
import { parseLandmarkList } from '../core/model/landmark-list.ts';
import { sameSource } from '../core/model/sameness.ts';
import { landmarkKeys, type Template } from '../core/model/template.ts';
import { capitalised } from '../core/model/wording.ts';
import { withGiven } from '../core/params/given.ts';
import { isUnset, valuesOf, type Param, type Params, type Values } from '../core/params/param.ts';
import { flagName } from '../core/params/statement.ts';
import { parseFormula } from '../core/stats/models/formula.ts';
import { listOption, numberOption, UsageError } from './command.ts';
import { warn } from './io/terminal.ts';

/** What commander has parsed, by the names that it gives the flags. */
export type Flags = Readonly<Record<string, unknown>>;

function formulaOption(text: string): string {
  try {
    parseFormula(text);
    return text;
  } catch (error) {
    throw error instanceof DataError ? new InvalidArgumentError(capitalised(error.message)) : error;
  }
}

const timesOption = (text: string) =>
  text.split(',').map((part) => (/^\d{4}-\d\d-\d\d/.test(part) ? part : numberOption()(part)));

export const repeated = (value: string, earlier: string[] = []) => [...earlier, value];

function optionOf(of: Param, flag: string): Option {
  const { type, label, help, initial, empty } = of;
  const usual = type === 'switch' || isUnset(initial) ? empty : `${initial}`;
  // A tooltip leans on its label, so the two go together.
  const text = [initial === true ? `turn off "${label}"` : label, help].filter(Boolean).join('. ').replace(/\.$/, '');
  const repeats = type === 'columns' || (of.type === 'own' && of.repeatable);
  const notes = [of.required && 'required', repeats && 'repeatable', usual && `default: ${usual}`].filter(Boolean);
  const option = new Option(flag, notes.length > 0 ? `${text} (${notes.join('; ')})` : text);
  if (of.type === 'choice') return option.choices(Object.keys(of.choices));
  if (of.type === 'number') return option.argParser(numberOption(of));
  if (repeats) return option.argParser(repeated);
  const parser =
    type === 'landmarks' ? listOption : type === 'formula' ? formulaOption : type === 'times' ? timesOption : undefined;
  return parser ? option.argParser<unknown>(parser) : option;
}

/** Adds the flag of each setting that has one. A switch also takes its opposite, which overrides a saved setting. */
export function withParams(command: Command, params: Params): Command {
  for (const each of Object.values(params)) {
    if (!each.flag) continue;
    const options = [optionOf(each, each.flag)];
    const opposite = each.flag.replace(/^--(no-)?/, (_, no) => (no ? '--' : '--no-'));
    if (each.type === 'switch')
      options.push(new Option(opposite, `turn off "${each.label}"`).hideHelp(each.initial !== undefined));
    // Unless the plain flag comes first, commander gives the pair a default.
    for (const option of options.sort((a, b) => Number(a.negate) - Number(b.negate))) command.addOption(option);
  }
  return command;
}

/** The settings whose flags were typed, as they were typed: landmarks and files are still text. */
export function typedValues(params: Params, flags: Flags): Values {
  const typed = Object.entries(params).flatMap(([key, { flag }]) => {
    const value = flag && flags[new Option(flag).attributeName()];
    return value === undefined ? [] : [[key, value]];
  });
  return Object.fromEntries(typed);
}

/** A setting, or a setting at a value, as it would be typed. */
export function spoken(params: Params, key: string, value?: unknown): string {
  const { flag, label } = params[key];
  if (!flag) return value === undefined ? `"${label}"` : `"${label}" at ${value}`;
  return typeof value === 'string' ? `${flagName(flag)} ${value}` : flagName(flag);
}

/** Lays typed settings over a base. One that cannot count is bad usage, or is warned of. Without a `template`, it only checks. */
export function settledValues<Of extends Params>(
  params: Of,
  base: Partial<Values<Of>>,
  typed: Values,
  template?: Template,
): Values<Of> {
  const { values, fault, warnings } = withGiven(params, base, typed as Partial<Values<Of>>, (key, value) =>
    spoken(params, key, value),
  );
  if (fault) throw new UsageError(fault);
  if (!template) return values;
  warn(warnings);
  const keys = landmarkKeys(template);
  const named = Object.entries(values).map(([key, value]) => [
    key,
    params[key].type === 'landmarks' && typeof value === 'string'
      ? parseLandmarkList(value, keys.length).map((at) => keys[at])
      : value,
  ]);
  return Object.fromEntries(named);
}

/** The labels of the settings that a project holds at other values than those in use, without having been told to. */
export function differingLabels(params: Params, saved: Values, used: Values, typed: Values): string[] {
  const own = valuesOf(params, saved);
  return Object.entries(params).flatMap(([key, { label }]) =>
    key in typed || sameSource(own[key], used[key]) ? [] : label,
  );
}
