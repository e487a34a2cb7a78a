import type { Configuration } from '../model/configuration.ts';
import { BY_HAND, ESTIMATED, estimatedLandmarks, withPlacements } from '../model/placement.ts';
import type * as model from '../model/study.ts';

/** The library's users list a specimen's estimates. Inside they are placements, and no specimen holds both. */
export interface Specimen extends Omit<model.Specimen, 'placements'> {
  /** Landmarks whose position was estimated, not digitised. */
  readonly estimated?: readonly number[];
}

export interface Study extends Omit<model.Study, 'specimens'> {
  /** Each has one slot for every landmark of the template. */
  readonly specimens: readonly Specimen[];
}

export function fromPublic<T extends Configuration & Pick<Specimen, 'estimated'>>(given: T): T {
  const { estimated = [] } = given;
  return estimated.length > 0 ? withPlacements({ ...given, estimated: undefined }, estimated, ESTIMATED) : given;
}

export function toPublic(specimen: model.Specimen): Specimen {
  const estimated = estimatedLandmarks(specimen);
  return estimated.length > 0 ? { ...withPlacements(specimen, estimated, BY_HAND), estimated } : specimen;
}
