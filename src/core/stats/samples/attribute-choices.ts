import { withoutFactors } from '../sweep/window-means.ts';
import { attributeNames, attributeOf, type Attribute, type Covariate, type Described } from './attributes.ts';

const known = new WeakMap<Described, Attribute[]>();

/** Every attribute of the sample: the same objects for as long as it holds. */
export function attributesOf(sample: Described): Attribute[] {
  const attributes = known.get(sample) ?? attributeNames(sample.table).map((name) => attributeOf(sample, name));
  known.set(sample, attributes);
  return attributes;
}

/** The attributes that can be an axis. */
export function numbersOf(sample: Described): Covariate[] {
  return attributesOf(withoutFactors(sample)).filter((attribute) => attribute.kind === 'number');
}

const FEW_GROUPS = 8;

/** The named attribute or, while none was ever chosen, the first with a few groups. */
export function colourAttribute(sample: Described, name: string | null): Attribute | undefined {
  return attributesOf(sample).find((each) =>
    name === null
      ? each.kind === 'factor' && each.levels.length > 1 && each.levels.length <= FEW_GROUPS
      : each.name === name,
  );
}
