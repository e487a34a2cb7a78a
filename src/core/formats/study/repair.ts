import type { SurfaceIndex } from '../../geometry/surface-index.ts';
import { distance } from '../../geometry/vector.ts';
import { median } from '../../linalg/quantile.ts';
import { centroidSize, placedLandmarks, pointOf, selectLandmarks, type Point } from '../../model/configuration.ts';
import type { Bounds } from '../../model/mesh.ts';
import type { Specimen, Study } from '../../model/study.ts';
import { flipAxes, mapCoordinates } from './spaces.ts';

/** What puts landmarks on their mesh: a change between RAS and LPS, a change of unit, or both. */
export interface Repair {
  readonly flip: boolean;
  /** Coordinates are multiplied by the first and divided by the second, which keeps a change of unit exact. */
  readonly ratio: readonly [times: number, over: number];
}

/** Between metres, centimetres, millimetres and micrometres, and between inches and millimetres or centimetres. */
const FACTORS = [10, 100, 1e3, 1e4, 1e6, 25.4, 2.54];
const RATIOS: Repair['ratio'][] = [
  [1, 1],
  ...FACTORS.flatMap((factor) => [[factor, 1] as const, [1, factor] as const]),
];
const REPAIRS = RATIOS.flatMap((ratio) => [false, true].map((flip) => ({ flip, ratio }))).slice(1);

const MOST_POINTS = 31;
/** Median distances to the mesh, as shares of its diagonal. */
const [ON, FAR] = [0.006, 0.1];
/** Points shrunk into a speck would lie "on" any mesh that touches the origin. */
const LEAST_SPREAD = 0.02;

export function repaired(specimen: Specimen, { flip, ratio: [times, over] }: Repair): Specimen {
  return mapCoordinates(flip ? flipAxes(specimen) : specimen, (value) => (value * times) / over);
}

/** Whether landmarks sit on their mesh, would after a repair, or are far from it whatever is tried. */
export function diagnose(specimen: Specimen, index: Pick<SurfaceIndex, 'closest'>, { min, max }: Bounds) {
  const placed = placedLandmarks(specimen);
  if (placed.length < 3) return 'fine';
  const step = Math.ceil(placed.length / MOST_POINTS);
  const some = placed.filter((_, at) => at % step === 0);
  const sample: Specimen = { ...selectLandmarks(specimen, some), name: specimen.name };
  const diagonal = distance(min, max);
  const fromBox = (point: Point) =>
    Math.hypot(...point.map((value, axis) => Math.max(0, min[axis] - value, value - max[axis])));
  function gapOf(shape: Specimen): number {
    const points = placedLandmarks(shape).map((at) => pointOf(shape, at));
    // Far from a mesh, finding its nearest point is slow, and the box tells enough.
    const gaps = points.map((point) =>
      fromBox(point) > FAR * diagonal ? fromBox(point) : index.closest(point).distance,
    );
    return median(gaps) / diagonal;
  }
  const isSpread = (shape: Specimen) =>
    centroidSize(shape) / Math.sqrt(shape.coordinates.length / 3) > LEAST_SPREAD * diagonal;
  const asItIs = gapOf(sample);
  if (asItIs < ON / 3 && isSpread(sample)) return 'fine';
  const possible = REPAIRS.filter((repair) => isSpread(repaired(sample, repair)));
  const tried = possible.map((repair) => ({ repair, gap: gapOf(repaired(sample, repair)) }));
  const best = tried.sort((a, b) => a.gap - b.gap).at(0);
  if (best && best.gap < ON && (best.gap < asItIs / 5 || (!isSpread(sample) && best.gap < ON / 3))) return best.repair;
  return asItIs > FAR ? 'far' : 'fine';
}

/** Completes "they would lie on it …". */
export function describeRepair({ flip, ratio: [times, over] }: Repair): string {
  const scaling =
    times === over ? '' : `${times > 1 ? 'multiplied' : 'divided'} by ${Math.max(times, over).toLocaleString('en-US')}`;
  return [flip && 'converted between RAS and LPS', scaling].filter(Boolean).join(' and ');
}

/** Repairs the named specimens. What the files stated of their space no longer holds where it was changed. */
export function withRepairs(study: Study, repairs: ReadonlyMap<string, Repair>): Study {
  const specimens = study.specimens.map((specimen) => {
    const repair = repairs.get(specimen.name);
    return repair ? repaired(specimen, repair) : specimen;
  });
  const { axes, unit, ...space } = study.space;
  const all = [...repairs.values()];
  const flips = all.filter(({ flip }) => flip).length;
  const scales = all.filter(({ ratio }) => ratio[0] !== ratio[1]).length;
  const turned = axes === 'RAS' ? 'LPS' : 'RAS';
  const keepsUnit = unit && scales < specimens.length;
  return {
    ...study,
    specimens,
    space: { ...space, ...(axes && { axes: flips === specimens.length ? turned : axes }), ...(keepsUnit && { unit }) },
  };
}
