import { readMesh } from '../../../core/formats/meshes/index.ts';
import { localCrew, type Crew } from '../../../core/sliding/crew.ts';
import type { FileHandle, JobContext } from '../../channel/job-context.ts';

export type CrewStep = Exclude<keyof Crew, 'hasMeshes'>;

/** This thread's part of the crew, which holds its meshes until the thread is closed. */
let crew = localCrew();

/** Tells a thread of its own where each specimen's mesh is, and how many bytes of them it may keep. */
export function begin(
  { meshes, budget }: { meshes?: readonly FileHandle[]; budget: number },
  context: JobContext,
): void {
  const load = async (file: FileHandle) => ({ ...(await readMesh(context.open(file))), file: file.name });
  crew = localCrew(meshes && ((specimen) => load(meshes[specimen])), budget);
}

/** One step of the crew, with its arguments up to the progress callback. `workerCrew` is the typed side of this. */
export function work(
  { step, given }: { step: CrewStep; given: readonly unknown[] },
  context: JobContext,
): Promise<unknown> {
  return (crew[step] as (...given: unknown[]) => Promise<unknown>)(...given, context.progress);
}
