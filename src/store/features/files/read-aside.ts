import { assembleStudy, type Assembly } from '../../../core/formats/study/assemble.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Study } from '../../../core/model/study.ts';
import { inNaturalOrder } from '../../../core/model/wording.ts';
import { isClutter } from '../../../workers/features/files/unzip.ts';
import { currentStudy } from '../../document/project.ts';
import { runTask } from '../../engine/tasks.ts';
import { inspect } from './read-files.ts';

/**
 * Reads files as a study of their own, of the open one's dimension, and leaves the open one alone. Any fault refuses all.
 * Given a `base`, they take its order of landmarks, its axes and its unit.
 * Undefined without files, or if that was cancelled or failed.
 */
export async function readAside(given: readonly File[], base?: Study): Promise<Assembly | undefined> {
  if (given.length === 0) return undefined;
  const blobs = given.filter(({ name }) => !isClutter(name)).sort((a, b) => inNaturalOrder(a.name, b.name));
  const files = blobs.map((blob) => ({ name: blob.name, blob }));
  const read = await runTask('Opening files', (task) => inspect(files, task, { dims: currentStudy().dims }));
  if (!read) return undefined;
  const assembly = assembleStudy(read, base);
  const [fault] = [...assembly.failures, ...(assembly.skipped.length === blobs.length ? assembly.skipped : [])];
  if (fault) throw new DataError(fault.reason, fault.place);
  return assembly;
}
