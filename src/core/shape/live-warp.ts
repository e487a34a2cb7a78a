import { centroidSize, selectLandmarks, type Configuration } from '../model/configuration.ts';
import { splineAnchors } from './degeneracy.ts';
import { thinPlateSpline } from './spline.ts';

interface Field {
  /** A unit vector of landmark moves, square to those of the other fields. */
  readonly direction: Float64Array;
  /** How far each vertex moves for it. */
  readonly moves: Float32Array;
}

const MOST_FIELDS = 16;
const MOST_BYTES = 2 ** 27;
/** Landmark moves under this share of the centroid size are lost in 32-bit vertices anyway. */
const UNSEEN = 1e-7;

/**
 * Bends one set of vertices to shape after shape. A spline is linear in its target, so each new direction of change
 * costs one spline, and any shape that the known directions span, such as one dragged in a plane of components, costs
 * only a weighted sum.
 */
export class LiveWarp {
  readonly #vertices: Configuration;
  readonly #from: Configuration;
  readonly #anchors: readonly number[];
  readonly #mean: Configuration;
  readonly #atMean: Float64Array;
  readonly #room: number;
  #fields: Field[] = [];
  /** How many splines have been evaluated. */
  splines = 0;

  /** `from` holds the landmarks as they lie among the vertices. The results are in the space of `mean`. */
  constructor(vertices: Configuration, from: Configuration, mean: Configuration) {
    this.#vertices = vertices;
    this.#anchors = splineAnchors(from, mean);
    this.#from = selectLandmarks(from, this.#anchors);
    this.#mean = mean;
    this.#atMean = this.#bend(mean.coordinates);
    this.#room = Math.max(4, Math.min(MOST_FIELDS, Math.floor(MOST_BYTES / (4 * this.#atMean.length))));
  }

  /** The vertices for the landmarks at `coordinates`. */
  to(coordinates: Float64Array): Float32Array {
    const mean = this.#mean.coordinates;
    const size = centroidSize(this.#mean);
    const rest = coordinates.map((value, at) => value - mean[at]);
    const amounts = this.#fields.map(() => 0);
    // The second pass removes what rounding left of the first.
    for (let pass = 0; pass < 2; pass++)
      this.#fields.forEach(({ direction }, field) => {
        const amount = rest.reduce((sum, value, at) => sum + value * direction[at], 0);
        for (let at = 0; at < rest.length; at++) rest[at] -= amount * direction[at];
        amounts[field] += amount;
      });
    const length = Math.sqrt(rest.reduce((sum, value) => sum + value ** 2, 0));
    if (length > UNSEEN * size) {
      if (this.#fields.length === this.#room) {
        this.#fields = [];
        return this.to(coordinates);
      }
      const direction = rest.map((value) => value / length);
      const bent = this.#bend(mean.map((value, at) => value + size * direction[at]));
      const moves = new Float32Array(bent.length);
      for (let at = 0; at < bent.length; at++) moves[at] = (bent[at] - this.#atMean[at]) / size;
      this.#fields.push({ direction, moves });
      amounts.push(length);
    }
    const positions = new Float32Array(this.#atMean);
    this.#fields.forEach(({ moves }, field) => {
      const amount = amounts[field];
      for (let at = 0; at < positions.length; at++) positions[at] += amount * moves[at];
    });
    return positions;
  }

  #bend(coordinates: Float64Array): Float64Array {
    this.splines++;
    const to = selectLandmarks({ dims: this.#from.dims, coordinates }, this.#anchors);
    return thinPlateSpline(this.#from, to).warp(this.#vertices).coordinates;
  }
}
