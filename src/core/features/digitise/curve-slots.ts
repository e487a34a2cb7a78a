import { indicesUpTo } from '../../model/configuration.ts';
import type { Study } from '../../model/study.ts';
import type { Landmark, Template } from '../../model/template.ts';
import { nameMaker } from './names.ts';
import { renumberLandmarks, withSettledKinds, withTemplateParts } from './renumbering.ts';

/** A curve calls the landmarks that it makes "rim start", "rim 1", "rim 2" … "rim end"; or "Curve 3.1". */
const isNamedAfter = (curve: string, { name }: Landmark) =>
  name.startsWith(curve) && /^[ .](start|end|\d+)( \(\d+\))?$/.test(name.slice(curve.length));

function nameAlong(curve: string, at: number, last: number): string {
  if (at === 0 || at === last) return `${curve} ${at === 0 ? 'start' : 'end'}`;
  return `${curve}${/\d$/.test(curve) ? '.' : ' '}${at}`;
}

/** The landmarks that exist for this curve's sake alone: its semilandmarks, and ends that it made. */
export function ownLandmarks({ curves, landmarks }: Template, curve: number): number[] {
  const shared = new Set(curves.flatMap((other, at) => (at === curve ? [] : other.landmarks)));
  return [...new Set(curves[curve].landmarks)].filter(
    (index) =>
      !shared.has(index) && (landmarks[index].kind === 'curve' || isNamedAfter(curves[curve].name, landmarks[index])),
  );
}

/** The template with a curve called `name`, and the landmarks that were named after it named by their place on it. */
export function withCurveNames(template: Template, curve: number, name: string): Template {
  const { name: former, landmarks: route } = template.curves[curve];
  const renamed = new Set(route.filter((index) => isNamedAfter(former, template.landmarks[index])));
  const unique = nameMaker(template.landmarks.filter((_, index) => !renamed.has(index)));
  const landmarks = template.landmarks.map((landmark, index) =>
    renamed.has(index)
      ? { ...landmark, name: unique(nameAlong(name, route.indexOf(index), route.length - 1)) }
      : landmark,
  );
  return { ...template, landmarks, curves: template.curves.with(curve, { name, landmarks: route }) };
}

interface CurveLayout {
  readonly count: number;
  readonly closed: boolean;
  readonly start?: number;
  readonly end?: number;
}

/**
 * Gives a curve new, empty slots for its semilandmarks and for each end that is not named, where its old ones stood.
 * A group that held all of the old semilandmarks holds the new ones.
 */
export function rebuildCurve(study: Study, curve: number, { count, closed, start, end }: CurveLayout): Study {
  const { template } = study;
  const { name, landmarks: old } = template.curves[curve];
  const own = ownLandmarks(template, curve);
  const dropped = new Set(own.filter((index) => index !== start && (closed || index !== end)));
  const kept = indicesUpTo(template.landmarks.length).filter((index) => !dropped.has(index));
  const unique = nameMaker(kept.map((index) => template.landmarks[index]));
  const made = (at: number): Landmark => ({ name: unique(nameAlong(name, at, count + 1)), kind: 'curve' });

  const first = start ?? made(0);
  const route = [first, ...indicesUpTo(count).map((at) => made(at + 1)), closed ? first : (end ?? made(count + 1))];
  const added = [...new Set(route)].filter((slot) => typeof slot !== 'number');
  const place = Math.min(kept.length, ...dropped);
  const slots = [...kept.slice(0, place), ...added, ...kept.slice(place)];
  const landmarks = route.map((slot) => slots.indexOf(slot));

  // The curve sits out the renumbering, which would take its missing points for a curve cut short.
  const others = template.curves.toSpliced(curve, 1);
  const bare = study.specimens.map((specimen) => ({ ...specimen, drawn: undefined }));
  const next = renumberLandmarks(withTemplateParts({ ...study, specimens: bare }, { curves: others }), slots);
  const inner = old.slice(1, -1);
  const groups = template.groups.flatMap((group) => {
    const members = next.template.groups.find((each) => each.name === group.name)?.landmarks ?? [];
    const holdsCurve = inner.length > 0 && inner.every((index) => group.landmarks.includes(index));
    const all = holdsCurve ? [...new Set([...members, ...landmarks.slice(1, -1)])].sort((a, b) => a - b) : members;
    return all.length > 0 ? [{ ...group, landmarks: all }] : [];
  });
  // All of a closed curve slides, unless it starts on a landmark that means something of its own.
  const sliding = new Set(landmarks.slice(start === undefined || own.includes(start) ? 0 : 1, -1));
  const kinds = next.template.landmarks.map((landmark, index): Landmark =>
    sliding.has(index) ? { ...landmark, kind: 'curve' } : landmark,
  );
  const curves = next.template.curves.toSpliced(curve, 0, { name, landmarks });
  return {
    ...next,
    template: withSettledKinds({ ...next.template, landmarks: kinds, curves, groups }),
    specimens: next.specimens.map((specimen, at) => ({ ...specimen, drawn: study.specimens[at].drawn })),
  };
}
