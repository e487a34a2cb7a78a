import { withSlots } from '../../model/placement.ts';
import type { Specimen, Study } from '../../model/study.ts';
import { isClosed, type Curve, type Landmark, type LandmarkPair, type Template } from '../../model/template.ts';

/** Makes the kinds agree with the curves: an open curve's ends are fixed, and so is a point that has lost its curve. */
export function withSettledKinds(template: Template): Template {
  const held = new Set(template.curves.flatMap((curve) => curve.landmarks));
  const open = template.curves.filter((curve) => !isClosed(curve));
  const ends = new Set(open.flatMap(({ landmarks }) => [landmarks[0], landmarks.at(-1)]));
  const landmarks = template.landmarks.map((landmark, index): Landmark => {
    const mustBeFixed = ends.has(index) || (landmark.kind === 'curve' && !held.has(index));
    return mustBeFixed && landmark.kind !== 'fixed' ? { ...landmark, kind: 'fixed' } : landmark;
  });
  return { ...template, landmarks };
}

/** The curve on what is left of its landmarks: perhaps fewer than the two that a curve needs. */
function remainingCurve(curve: Curve, moved: Int32Array): Curve {
  const left = curve.landmarks.map((old) => moved[old]).filter((index) => index >= 0);
  const run = left.filter((index, at) => index !== left[at - 1]);
  const ring = [...new Set(run)];
  if (ring.length < 3) return { ...curve, landmarks: ring };
  return { ...curve, landmarks: isClosed(curve) ? [...ring, ring[0]] : run };
}

/** Everything in a template that refers to landmarks, with each index `old` turned into `moved[old]`; -1 is gone. */
function movedReferences(template: Template, moved: Int32Array): Omit<Template, 'landmarks'> {
  const move = (landmarks: readonly number[]) => landmarks.map((old) => moved[old]);
  const isWhole = (landmarks: readonly number[]) =>
    !landmarks.includes(-1) && new Set(landmarks).size === landmarks.length;
  const couples = (items: readonly LandmarkPair[]) =>
    items.map(([a, b]): LandmarkPair => [moved[a], moved[b]]).filter(isWhole);
  const paired = new Set<number>();
  const links = couples(template.links).map((link) => [link.toSorted((a, b) => a - b).join(), link] as const);
  return {
    curves: template.curves.map((curve) => remainingCurve(curve, moved)),
    pairs: couples(template.pairs).filter(([a, b]) => !paired.has(a) && !paired.has(b) && paired.add(a).add(b)),
    links: [...new Map(links).values()],
    groups: template.groups
      .map((group) => ({ ...group, landmarks: [...new Set(move(group.landmarks))].filter((index) => index >= 0) }))
      .filter((group) => group.landmarks.length > 0),
    measurements: template.measurements
      .map((measurement) => ({ ...measurement, landmarks: move(measurement.landmarks) }))
      .filter(({ landmarks }) => isWhole(landmarks)),
  };
}

/** The specimen with its drawn lines following their curves to `moved[curve]`; those of a curve at -1 are dropped. */
export function withMovedCurves(specimen: Specimen, moved: readonly number[]): Specimen {
  if (!specimen.drawn) return specimen;
  const drawn = specimen.drawn
    .map((line) => (line.curve === undefined ? line : { ...line, curve: moved[line.curve] }))
    .filter(({ curve }) => curve !== -1);
  return { ...specimen, drawn };
}

/** For each of `count` old indices, where it stands in `sources`, or -1. */
function destinations(sources: readonly number[], count: number): Int32Array {
  const moved = new Int32Array(count).fill(-1);
  sources.forEach((old, index) => {
    if (old >= 0) moved[old] = index;
  });
  return moved;
}

/**
 * The study with other slots: each is the index of a present landmark, or a new landmark. Every specimen and every
 * index follows. What referred to a landmark that is left out goes with it, unless `heirs` names one to take its place.
 */
export function renumberLandmarks(
  study: Study,
  slots: readonly (number | Landmark)[],
  heirs: ReadonlyMap<number, number> = new Map(),
): Study {
  const { template } = study;
  const sources = slots.map((slot) => (typeof slot === 'number' ? slot : -1));
  const moved = destinations(sources, template.landmarks.length);
  for (const [old, heir] of heirs) moved[old] = moved[heir];

  const references = movedReferences(template, moved);
  const curves = references.curves.filter((curve) => curve.landmarks.length > 1);
  // A line that was drawn to an end which has gone no longer describes its curve.
  const movedCurves = references.curves.map((curve, at) => {
    const { landmarks } = template.curves[at];
    const sameEnds = moved[landmarks[0]] >= 0 && moved[landmarks[landmarks.length - 1]] >= 0;
    return sameEnds && isClosed(curve) === isClosed({ landmarks }) ? curves.indexOf(curve) : -1;
  });
  const landmarks = slots.map((slot) => (typeof slot === 'number' ? template.landmarks[slot] : slot));
  return {
    ...study,
    template: withSettledKinds({ ...references, landmarks, curves }),
    specimens: study.specimens.map((specimen) => withMovedCurves(withSlots(specimen, sources), movedCurves)),
  };
}

export function withTemplateParts(study: Study, parts: Partial<Template>): Study {
  return { ...study, template: { ...study.template, ...parts } };
}
