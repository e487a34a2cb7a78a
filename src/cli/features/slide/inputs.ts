import { DataError } from '../../../core/model/data-error.ts';
import type { Specimen, Study } from '../../../core/model/study.ts';
import { counted, listedNames } from '../../../core/model/wording.ts';
import type { FileHandle } from '../../../workers/channel/job-context.ts';
import { handleOf } from '../../io/input.ts';
import type { InputOptions } from '../../io/input-options.ts';

export interface CommonFlags extends InputOptions {
  readonly output: string;
  readonly origins?: string;
  readonly workers?: number;
  readonly json?: boolean;
}

export function onlySpecimen({ specimens }: Study, file: string, flag: string): Specimen {
  if (specimens.length === 1) return specimens[0];
  throw new DataError(`${flag} takes one shape, but this holds ${counted(specimens.length, 'specimen')}.`, { file });
}

/** Every specimen's mesh. `folder` is where they were sought. */
export function meshesOf({ specimens }: Study, folder: string): FileHandle[] {
  const bare = specimens.filter(({ surface }) => surface?.kind !== 'mesh').map(({ name }) => name);
  if (bare.length > 0)
    throw new DataError(
      `there is no mesh for ${listedNames(bare)}. Each should be named after its specimen, as "${bare[0]}.ply".`,
      { file: folder },
    );
  return specimens.flatMap(({ surface }) => (surface ? [handleOf(surface.file)] : []));
}
