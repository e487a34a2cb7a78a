import { DataError } from '../../../core/model/data-error.ts';
import { listed } from '../../../core/model/wording.ts';

/** Runs work on a loaded study, and has its refusals say which files they are about. */
export function about<T>(files: readonly string[], work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof DataError && !error.place.file) throw new DataError(error.reason, { file: listed(files, 2) });
    throw error;
  }
}
