import type { OnProgress } from '../model/configuration.ts';
import type { SlidePlan } from './plan.ts';

/** Reading the meshes takes about as long as one round of this many landmarks, whose time grows with their cube. */
const AS_LONG_AS_READING = 700;
/** Until two rounds show how fast the change shrinks, expect this many. */
const USUAL_ROUNDS = 3;

/** Turns rounds, of which nobody knows the number beforehand, into one share of the work that only ever rises. */
export class RoundClock {
  readonly #plan: SlidePlan;
  readonly #onProgress?: OnProgress;
  /** The time that seating takes, in rounds. */
  readonly #reading: number;
  #done = 0;

  constructor(plan: SlidePlan, hasMeshes: boolean, onProgress?: OnProgress) {
    this.#plan = plan;
    this.#onProgress = onProgress;
    this.#reading = hasMeshes ? Math.min(10, (AS_LONG_AS_READING / plan.active.length) ** 3) : 0;
  }

  get seating(): OnProgress {
    return this.#stretch(this.#reading / (this.#reading + this.#roundsLeft([])));
  }

  /** For the round after those that made `changes`. */
  round(changes: readonly number[]): OnProgress {
    return this.#stretch(1 / this.#roundsLeft(changes));
  }

  /** Half a round is held back unless this one is sure to be the last. */
  #roundsLeft(changes: readonly number[]): number {
    const { iterations, tolerance } = this.#plan;
    const [before, last] = changes.slice(-2);
    const expected =
      changes.length < 2 && tolerance > 0
        ? USUAL_ROUNDS - changes.length
        : Math.log(tolerance / last) / Math.log(last / before);
    return Math.min(iterations - changes.length, expected > 0 ? Math.ceil(expected) + 0.5 : Infinity);
  }

  #stretch(shareOfRest: number): OnProgress {
    const [from, length] = [this.#done, (1 - this.#done) * shareOfRest];
    this.#done += length;
    return (done) => this.#onProgress?.(from + done * length);
  }
}
