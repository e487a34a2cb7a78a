import { interpolateViridis } from 'd3-scale-chromatic';
import { extentOf, roundTicks } from '../geometry/extent.ts';
import { valueText } from '../model/value-text.ts';
import type { Attribute, Covariate } from '../stats/samples/attributes.ts';
import type { KeyEntry } from './figure.ts';
import { ACCENT, groupColours, NEUTRAL } from './palette.ts';

export interface Colouring {
  colourOf(specimen: number): string;
  /** The specimen's value, as "sex: female". */
  describe(specimen: number): string | undefined;
  readonly key: readonly KeyEntry[];
}

export interface Classes {
  /** In rising order. A value equal to a break belongs to the class above it. */
  readonly breaks: readonly number[];
  /** One more than there are breaks. */
  readonly colours: readonly string[];
  colourOf(value: number): string;
}

/** Cuts a covariate into coloured classes, at the given breaks or at round ones. */
export function classesOf({ values }: Covariate, given: readonly number[] = []): Classes {
  const extent = extentOf(values);
  const round = roundTicks(extent, 6).filter((tick) => tick > extent[0] && tick < extent[1]);
  const breaks = given.length > 0 ? [...new Set(given)].sort((a, b) => a - b) : round;
  // The ends of the scale would vanish on a dark and on a white page.
  const colours = [0, ...breaks].map((_, at) => interpolateViridis(0.14 + (0.8 * at) / Math.max(1, breaks.length)));
  const colourOf = (value: number) =>
    Number.isNaN(value) ? NEUTRAL : colours[breaks.findLastIndex((limit) => limit <= value) + 1];
  return { breaks, colours, colourOf };
}

function classLabel({ breaks }: Classes, at: number, covariate: Covariate): string {
  const [from, to] = [breaks[at - 1], breaks[at]].map((limit) => limit !== undefined && valueText(limit, covariate));
  if (from && to) return `${from} to ${to}`;
  return from ? `≥ ${from}` : to ? `< ${to}` : 'all';
}

/** `absent` is what the key calls specimens without a value. */
export type Coloured = Attribute & { readonly absent?: string };

export function colouringOf(attribute?: Coloured, breaks?: readonly number[]): Colouring {
  if (!attribute) return { colourOf: () => ACCENT, describe: () => undefined, key: [] };
  const { name, absent = 'no value' } = attribute;
  const noValue: KeyEntry = { label: absent, colour: NEUTRAL };
  if (attribute.kind === 'factor') {
    const { levels, codes } = attribute;
    const colours = groupColours(levels.length);
    const entries = levels.map((label, code) => ({ label, colour: colours[code] }));
    return {
      colourOf: (specimen) => colours[codes[specimen]] ?? NEUTRAL,
      describe: (specimen) => `${name}: ${levels[codes[specimen]] ?? absent}`,
      key: [{ label: name }, ...entries, ...(codes.includes(-1) ? [noValue] : [])],
    };
  }
  const { values } = attribute;
  const classes = classesOf(attribute, breaks);
  const entries = classes.colours.map((colour, at) => ({ label: classLabel(classes, at, attribute), colour }));
  return {
    colourOf: (specimen) => classes.colourOf(values[specimen]),
    describe: (specimen) => `${name}: ${valueText(values[specimen], attribute) || absent}`,
    key: [{ label: name }, ...entries, ...(values.includes(NaN) ? [noValue] : [])],
  };
}
