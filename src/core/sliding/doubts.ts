import { buildPointTree, nearestVertices } from '../geometry/point-tree.ts';
import { add, distance, dot, length, scaled, subtract } from '../geometry/vector.ts';
import { quantile } from '../linalg/quantile.ts';
import { centroid, pointOf, type Configuration, type Point } from '../model/configuration.ts';
import { normalised } from '../shape/spline-source.ts';
import { radiusOf } from './mesh-fit.ts';

export const DOUBTS = {
  far: 'far from where the atlas and its neighbours put it',
  turned: 'on surface that faces another way than on the atlas',
  crowded: 'pressed against a neighbour, as at the edge of a hole',
} as const;

/** A carried point that deserves a look. */
export interface Doubt {
  readonly landmark: number;
  readonly reason: keyof typeof DOUBTS;
}

export interface Found {
  readonly landmark: number;
  readonly point: Point;
  readonly normal: Point;
  /** Where the spline of the shared landmarks put it, and how it faced there. */
  readonly guess: { readonly point: Point; readonly normal: Point };
}

const NEIGHBOURS = 6;
/** A move that differs from the neighbours' by this many times the usual difference stands out. */
const OUTLYING = 5;
/** Nothing under this share of the specimen's radius stands out, and any move over `FAR` does. */
const NOTICEABLE = 0.03;
const FAR = 0.25;
/** The cosine of 60°. */
const SAME_WAY = 0.5;
/** Points whose gap has shrunk to this share of the expected one are crowded. */
const CROWDED = 0.3;

/** Judges each carried point beside its neighbours on the atlas, since whole regions may rightly differ from it. */
export function doubtsAbout(
  found: readonly Found[],
  atlas: Configuration,
  patched: Configuration,
  sided: boolean,
): Doubt[] {
  const centred = normalised(atlas, { centre: centroid(atlas), size: 1 });
  const homes = found.map(({ landmark }) => pointOf(centred, landmark));
  const positions = Float32Array.from(homes.flat());
  const tree = buildPointTree(positions);
  const neighbours = homes.map((home, at) =>
    nearestVertices(positions, tree, home, NEIGHBOURS + 1).flatMap(({ vertex }) =>
      vertex === at ? [] : [found[vertex]],
    ),
  );
  const moveOf = ({ point, guess }: Found) => subtract(point, guess.point);
  const oddness = found.map((one, at) =>
    neighbours[at].length > 0
      ? distance(moveOf(one), scaled(neighbours[at].map(moveOf).reduce(add), 1 / neighbours[at].length))
      : 0,
  );
  const radius = radiusOf(patched);
  const limit = Math.max(OUTLYING * quantile(oddness, 0.5, Math.ceil), NOTICEABLE * radius);
  return found.flatMap((one, at): Doubt[] => {
    const { landmark, point, normal, guess } = one;
    const cosine = dot(normal, guess.normal);
    if (oddness[at] > limit || length(moveOf(one)) > FAR * radius) return [{ landmark, reason: 'far' }];
    if ((sided ? cosine : Math.abs(cosine)) < SAME_WAY) return [{ landmark, reason: 'turned' }];
    const crowded = neighbours[at].some(
      (other) => distance(point, other.point) < CROWDED * distance(guess.point, other.guess.point),
    );
    return crowded ? [{ landmark, reason: 'crowded' }] : [];
  });
}
