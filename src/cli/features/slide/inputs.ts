import { DataError } from '../../../core/model/data-error.ts';
import type { Specimen, Study } from '../../../core/model/study.ts';
import { counted, listedNames, namesOf } from '../../../core/model/wording.ts';
import type { FileHandle } from '../../../workers/channel/job-context.ts';
import { handleOf } from '../../io/input.ts';
import type { ResultFlags } from '../../io/input-options.ts';

export type CommonFlags = ResultFlags & { readonly workers?: number };

export function onlySpecimen({ specimens }: Study, file: string, flag: string): Specimen {
  if (specimens.length === 1) return specimens[0];
  throw new DataError(`${flag} takes one shape, but this holds ${counted(specimens.length, 'specimen')}.`, { file });
}

/** Every specimen's mesh. `folder` is where they were sought. */
export function meshesOf({ specimens }: Study, folder: string): FileHandle[] {
  const bare = namesOf(specimens.filter(({ surface }) => surface?.kind !== 'mesh'));
  if (bare.length > 0)
    throw new DataError(
      `there is no mesh for ${listedNames(bare)}. Each should be named after its specimen, as "${bare[0]}.ply".`,
      { file: folder },
    );
  return specimens.flatMap(({ surface }) => (surface ? [handleOf(surface.file)] : []));
}
