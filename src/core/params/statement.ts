import { formatLandmarkList } from '../model/landmark-list.ts';
import { slotsNamed } from '../model/template.ts';
import { applies, choiceLabel, isUnset, type Param, type Params, type Shapes, type Values } from './param.ts';

/** One setting as the report lists it and as the command line takes it. */
export interface Statement {
  readonly label: string;
  readonly text: string;
  readonly flags: readonly string[];
}

/** `--seed` of `--seed <n>`. */
export const flagName = (flag: string): string => flag.split(' ')[0];

function statementOf(of: Param, value: unknown, landmarks: readonly string[]): Statement {
  const { label } = of;
  const flag = of.flag && flagName(of.flag);
  const stated = (text: string, words = [text]) => ({
    label,
    text,
    // A value that starts with a dash would be taken for a flag.
    flags: flag ? words.flatMap((word) => (word.startsWith('-') ? `${flag}=${word}` : [flag, word])) : [],
  });
  switch (of.type) {
    case 'switch': {
      const word = of.initial === undefined && !value ? flag?.replace('--', '--no-') : flag;
      return { label, text: value ? 'yes' : 'no', flags: word && value !== of.initial ? [word] : [] };
    }
    case 'choice':
      return stated(choiceLabel(of.choices, `${value}`), [`${value}`]);
    case 'landmarks':
      return stated(formatLandmarkList(slotsNamed(landmarks, value as string[]).filter((slot) => slot >= 0)));
    case 'columns':
      return stated((value as string[]).join(', '), value as string[]);
    case 'shapes':
      return stated((value as Shapes).file);
    default:
      return stated(`${value}`);
  }
}

/** The settings that count and have a value, but for switches that were never on. `landmarks` are the study's keys. */
export function statementsOf(params: Params, values: Values, landmarks: readonly string[]): Statement[] {
  return Object.entries(params)
    .filter(
      ([key, each]) =>
        applies(each, values) && !isUnset(values[key]) && (values[key] !== false || each.initial !== false),
    )
    .map(([key, each]) => statementOf(each, values[key], landmarks));
}

/** Words as a POSIX shell must be given them. */
export function shellWords(words: readonly string[]): string {
  return words.map((word) => (/^[\w.,:/=+@%-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`)).join(' ');
}
