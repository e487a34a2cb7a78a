export const EASINGS = ['linear', 'smooth', 'in', 'out'] as const;
export type Easing = (typeof EASINGS)[number];

const EASED: Record<Easing, (share: number) => number> = {
  linear: (share) => share,
  smooth: (share) => share * share * (3 - 2 * share),
  in: (share) => share * share,
  out: (share) => share * (2 - share),
};

export interface WarpSequence {
  /** How many shapes it passes through. */
  readonly shapes: number;
  /** From each shape to the next. */
  readonly steps: number;
  /** Whether it comes back the way it went, without repeating either end. */
  readonly palindrome?: boolean;
  /** Applied between each shape and the next. Default: 'linear'. */
  readonly easing?: Easing;
}

export function warpFrameCount({ shapes, steps, palindrome }: WarpSequence): number {
  const outward = (shapes - 1) * steps;
  return palindrome && outward > 0 ? 2 * outward : outward + 1;
}

/** The stretch between two neighbouring shapes that `position` lies on, and how far along it. */
export function legAt(position: number, shapes: number): { leg: number; share: number } {
  const leg = Math.max(0, Math.min(Math.floor(position), shapes - 2));
  return { leg, share: position - leg };
}

/**
 * Where a frame lies among the shapes: 0 is the first, 1 the second, 1.5 half way on to the third. The frame may be
 * fractional. Past the end a palindrome repeats, and any other warp stays on its last shape.
 */
export function warpPosition(frame: number, { shapes, steps, palindrome, easing = 'linear' }: WarpSequence): number {
  const outward = (shapes - 1) * steps;
  if (outward <= 0) return 0;
  const inRound = Math.abs(frame) % (2 * outward);
  const step = palindrome ? Math.min(inRound, 2 * outward - inRound) : Math.min(Math.max(frame, 0), outward);
  const { leg, share } = legAt(step / steps, shapes);
  return leg + EASED[easing](share);
}

/** The coordinates at `position`, on the straight line between the two neighbouring shapes. */
export function blendAt(shapes: readonly ArrayLike<number>[], position: number): Float64Array {
  const { leg, share } = legAt(position, shapes.length);
  const [from, to = from] = shapes.slice(leg);
  const blend = new Float64Array(from.length);
  for (let at = 0; at < blend.length; at++) blend[at] = (1 - share) * from[at] + share * to[at];
  return blend;
}
