import type { Configuration } from '../core/model/configuration.ts';
import type { Table } from '../core/model/table.ts';
import type { AlignedSet } from '../core/shape/aligned-set.ts';
import { projectToTangent } from '../core/shape/procrustes.ts';
import { sampleOf, type Sample } from '../core/stats/sample.ts';
import { ensureAligned, useAlignedSet } from './alignment.ts';
import { reportError } from './notices.ts';
import { currentStudy, useProject } from './project.ts';

/** Statistics work in the tangent space, unless the alignment kept size and there is none. */
export const inTangentSpace = ({ options }: AlignedSet): boolean => options.scale !== false;

function shapesOf(set: AlignedSet): readonly Configuration[] {
  if (set.options.tangent || !inTangentSpace(set)) return set.aligned;
  const copies = set.aligned.map((shape) => ({ ...shape, coordinates: shape.coordinates.slice() }));
  projectToTangent(copies, set.mean, set.options.use);
  return copies;
}

const samples = new WeakMap<AlignedSet, Sample>();

/** The same object while the set and the table hold, and the same `shapes` while the set does. */
export function sampleFor(set: AlignedSet, table: Table): Sample {
  const known = samples.get(set) ?? sampleOf({ aligned: shapesOf(set), centroidSize: set.centroidSize }, table);
  const sample = known.table === table ? known : { ...known, table };
  samples.set(set, sample);
  return sample;
}

const isSample = (set?: AlignedSet): set is AlignedSet => set !== undefined && set.aligned.length > 1;

export function useSample(): Sample | undefined {
  const { set, outOfDate } = useAlignedSet();
  const table = useProject((state) => state.project.study.table);
  return isSample(set) && !outOfDate ? sampleFor(set, table) : undefined;
}

/** Aligns first if need be. Gives undefined if the user cancels or there can be no sample; the user has been told why. */
export async function ensureSample(): Promise<Sample | undefined> {
  const set = await ensureAligned();
  try {
    return set && sampleFor(set, currentStudy().table);
  } catch (error) {
    reportError(error);
    return undefined;
  }
}
