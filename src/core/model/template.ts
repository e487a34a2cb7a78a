export interface Landmark {
  readonly name: string;
  readonly description?: string;
  /** A curve's two ends are `fixed`; the semilandmarks between them are `curve`. */
  readonly kind: 'fixed' | 'curve' | 'surface';
}

export interface Curve {
  readonly name: string;
  /** Its landmarks in order, both ends included. A curve that ends where it starts is closed. */
  readonly landmarks: readonly number[];
}

export type LandmarkPair = readonly [number, number];

export interface LandmarkGroup {
  readonly name: string;
  readonly landmarks: readonly number[];
}

export interface Measurement {
  readonly name: string;
  /** Two landmarks for a distance; three for the angle at the middle one. */
  readonly landmarks: readonly number[];
}

/** What every specimen of a study has in common. All indices are 0-based. */
export interface Template {
  readonly landmarks: readonly Landmark[];
  readonly curves: readonly Curve[];
  /** Left-right pairs. */
  readonly pairs: readonly LandmarkPair[];
  /** Lines to draw between landmarks. */
  readonly links: readonly LandmarkPair[];
  readonly groups: readonly LandmarkGroup[];
  readonly measurements: readonly Measurement[];
}

/** `count` fixed landmarks, named by their numbers. */
export function plainTemplate(count: number): Template {
  const landmarks = Array.from({ length: count }, (_, index): Landmark => ({ name: `${index + 1}`, kind: 'fixed' }));
  return { landmarks, curves: [], pairs: [], links: [], groups: [], measurements: [] };
}

/** What settings call each landmark: its name, with a count added to any that is repeated. */
export function landmarkKeys({ landmarks }: Pick<Template, 'landmarks'>): string[] {
  const seen = new Map<string, number>();
  return landmarks.map(({ name }) => {
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return count > 1 ? `${name}\n${count}` : name;
  });
}

/** Where each of `wanted` stands in `all`; -1 for one that is not there. */
export function slotsNamed<Key>(all: readonly Key[], wanted: readonly Key[]): number[] {
  const slots = new Map(all.map((key, slot) => [key, slot]));
  return wanted.map((key) => slots.get(key) ?? -1);
}

/** Adds `item` to the list that `groups` holds under `key`. */
export function addToGroup<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!groups.get(key)?.push(item)) groups.set(key, [item]);
}

export function isClosed({ landmarks }: Pick<Curve, 'landmarks'>): boolean {
  return landmarks.length > 2 && landmarks[0] === landmarks.at(-1);
}

export function landmarksOfKind(template: Template, kind: Landmark['kind']): number[] {
  return template.landmarks.flatMap((landmark, index) => (landmark.kind === kind ? [index] : []));
}

/** The links, and each curve as a chain of them. */
export function linesOf({ links, curves }: Template): LandmarkPair[] {
  const chains = curves.flatMap(({ landmarks }) => landmarks.slice(1).map((to, i): LandmarkPair => [landmarks[i], to]));
  return [...links, ...chains];
}
