import { indicesUpTo } from '../../../model/configuration.ts';
import { formatLandmarkList } from '../../../model/landmark-list.ts';
import { isClosed, type Curve } from '../../../model/template.ts';
import { listedLandmarks } from '../../../model/wording.ts';
import type { Diagnosis } from './diagnosis.ts';
import type { Finding } from './finding.ts';
import { cyclesOf, movedBy, type Order } from './order.ts';

type Cause = Omit<Finding, 'specimen'>;

/** The ways in which each curve can run backward: with its ends, or between them. */
export function reversibleRuns(curves: readonly Curve[]): Curve[] {
  return curves
    .flatMap((curve) => {
      const between = { ...curve, landmarks: curve.landmarks.slice(1, -1) };
      return isClosed(curve) ? [between, { ...curve, landmarks: curve.landmarks.slice(0, -1) }] : [curve, between];
    })
    .filter(({ landmarks }) => landmarks.length > 2 && new Set(landmarks).size === landmarks.length);
}

/** More swaps than this in one specimen are one muddle. */
const MOST_SWAPS = 3;
const MOST_SURE = 12;

function orderCauses(order: Order, runs: readonly Curve[]): Cause[] {
  const left = new Set(movedBy(order));
  const causes: Cause[] = [];
  function claim(kind: Cause['kind'], landmarks: readonly number[], message: string) {
    for (const landmark of landmarks) left.delete(landmark);
    causes.push({
      kind,
      landmarks,
      message,
      repair: { action: 'relabel', sources: landmarks.map((slot) => order[slot]) },
    });
  }
  const isReversed = (run: readonly number[]) =>
    left.has(run[0]) && run.every((slot, at) => order[slot] === run[run.length - 1 - at]);

  for (const { name, landmarks } of runs)
    if (isReversed(landmarks))
      claim('reversed', landmarks, `The curve "${name}" (landmarks ${formatLandmarkList(landmarks)}) runs backward.`);
  for (const first of left) {
    const run = indicesUpTo(Math.max(0, order[first] - first + 1)).map((at) => first + at);
    if (run.length > 3 && isReversed(run)) claim('reversed', run, `Landmarks ${formatLandmarkList(run)} run backward.`);
  }
  const cycles = cyclesOf(order).filter(([first]) => left.has(first));
  for (const pair of cycles.length <= MOST_SWAPS ? cycles.filter((cycle) => cycle.length === 2) : [])
    claim('swapped', pair, `Landmarks ${pair[0] + 1} and ${pair[1] + 1} are swapped.`);
  const caution =
    left.size > MOST_SURE ? ' Look over any repair: with so many, close neighbours may stay mixed up.' : '';
  if (left.size > 0)
    claim('misordered', [...left], `The points of ${listedLandmarks([...left])} are in the wrong order.${caution}`);
  return causes;
}

/** Puts a diagnosis into the words of the mistakes that lead to it. */
export function causesOf({ mirrored, order, strays }: Diagnosis, runs: readonly Curve[]): Cause[] {
  const mirror: Cause = {
    kind: 'mirrored',
    landmarks: [],
    message: 'It is a mirror image of the others, or has left and right exchanged.',
    repair: { action: 'mirror' },
  };
  return [
    ...(mirrored ? [mirror] : []),
    ...orderCauses(order, runs),
    ...strays.map(({ landmark, expected, share }): Cause => {
      const far = share < 2 ? `${Math.round(100 * share)}% of` : `${Math.round(share).toLocaleString('en-US')} times`;
      return {
        kind: 'stray',
        landmarks: [landmark],
        message: `Landmark ${landmark + 1} is astray, by ${far} the specimen's radius.`,
        repair: { action: 'move', to: expected },
      };
    }),
  ];
}
