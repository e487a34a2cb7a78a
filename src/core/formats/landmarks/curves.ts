import { isClosed, type Curve, type Template } from '../../model/template.ts';

/** Adds curves through the given landmarks. The points between a curve's ends become semilandmarks. */
export function withCurves(template: Template, chains: Curve['landmarks'][], names: readonly string[] = []): Template {
  const added = chains
    .map((landmarks, at) => ({ name: names[at] || `Curve ${template.curves.length + at + 1}`, landmarks }))
    .filter(({ landmarks }) => landmarks.length > 1);
  const sliding = new Set(added.flatMap((curve) => (isClosed(curve) ? curve.landmarks : curve.landmarks.slice(1, -1))));
  return {
    ...template,
    landmarks: template.landmarks.map((landmark, at) => (sliding.has(at) ? { ...landmark, kind: 'curve' } : landmark)),
    curves: [...template.curves, ...added],
  };
}

export function withSurfacePoints(template: Template, points: Iterable<number>): Template {
  const sliding = new Set(points);
  const landmarks = template.landmarks.map((landmark, at) =>
    sliding.has(at) ? { ...landmark, kind: 'surface' as const } : landmark,
  );
  return { ...template, landmarks };
}

/**
 * The curves that are runs of landmarks of their own, in order, with a closed one's repeated end left off.
 * Formats that list a curve's points in a block can hold no others without renumbering landmarks.
 */
export function curveBlocks({ curves }: Template): { name: string; start: number; end: number; closed: boolean }[] {
  const runs = curves.flatMap((curve) => {
    const closed = isClosed(curve);
    const points = closed ? curve.landmarks.slice(0, -1) : curve.landmarks;
    const [start] = points;
    return points.every((landmark, at) => landmark === start + at)
      ? [{ name: curve.name, start, end: start + points.length, closed }]
      : [];
  });
  let end = 0;
  return runs.sort((a, b) => a.start - b.start).filter((run) => run.start >= end && (end = run.end));
}

/** Says which curves a format of blocks cannot hold. */
export function lostCurves(template: Template, kept: number): string[] {
  const lost = template.curves.length - kept;
  if (lost === 0) return [];
  const which = kept === 0 ? 'The curves are' : `${lost} of the ${template.curves.length} curves are`;
  return [
    `${which} written as plain landmarks, because this format could hold them only by renumbering. A slider table keeps them.`,
  ];
}
