import type { Point } from '../../../model/configuration.ts';

export type MistakeKind = 'swapped' | 'misordered' | 'reversed' | 'mirrored' | 'unit' | 'stray' | 'duplicate';

export type Repair =
  /** Each of the finding's landmarks takes the point of the landmark at the same place in `sources`. */
  | { readonly action: 'relabel'; readonly sources: readonly number[] }
  | { readonly action: 'mirror' }
  | { readonly action: 'rescale'; readonly factor: number }
  /** The finding's landmark goes to an estimated position in the specimen's own space. */
  | { readonly action: 'move'; readonly to: Point }
  | { readonly action: 'exclude' };

/** A likely mistake in one specimen. */
export interface Finding {
  /** An index into the specimens that were checked. */
  readonly specimen: number;
  readonly kind: MistakeKind;
  /** The landmarks concerned; none if it concerns the whole specimen. */
  readonly landmarks: readonly number[];
  /** A sentence for the user, which does not name the specimen itself. */
  readonly message: string;
  readonly repair?: Repair;
}
