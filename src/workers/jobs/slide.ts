import { readMesh } from '../../core/formats/meshes/index.ts';
import type { Configuration } from '../../core/model/configuration.ts';
import { fingerprintOf } from '../../core/model/sameness.ts';
import { applySpline, type SplineCoefficients } from '../../core/shape/spline.ts';
import { localCrew, type Crew } from '../../core/sliding/crew.ts';
import { groundFrom } from '../../core/sliding/ground.ts';
import { atlasFor, patcher, type Atlas, type PatchOptions } from '../../core/sliding/patch.ts';
import type { FileHandle, JobContext } from '../channel/job-context.ts';

export type CrewStep = Exclude<keyof Crew, 'hasMeshes'>;

const load = async (file: FileHandle, { open }: JobContext) => ({ ...(await readMesh(open(file))), file: file.name });

/** This thread's part of the crew, which holds its meshes until the thread is closed. */
let crew = localCrew();

/** Tells a thread of its own where each specimen's mesh is, and how many bytes of them it may keep. */
export function begin({ meshes, budget }: { meshes?: readonly FileHandle[]; budget: number }, context: JobContext) {
  crew = localCrew(meshes && ((specimen) => load(meshes[specimen], context)), budget);
}

/** One step of the crew, with its arguments up to the progress callback. `workerCrew` is the typed side of this. */
export function work({ step, given }: { step: CrewStep; given: readonly unknown[] }, context: JobContext) {
  return (crew[step] as (...given: unknown[]) => Promise<unknown>)(...given, context.progress);
}

/** The specimens of a study have one layout, so `shapes` need hold only the first. */
export function readAtlas(
  {
    shapes,
    atlas,
    mesh,
    ...options
  }: { shapes: Configuration[]; atlas: Configuration; mesh: FileHandle } & PatchOptions,
  context: JobContext,
): Promise<Atlas> {
  return atlasFor(shapes, atlas, options, () => load(mesh, context));
}

/** The atlas's equations serve every specimen, but are large: a thread holds them only until it needs the room. */
let last: { key: string; patchOne: WeakRef<ReturnType<typeof patcher>> } | undefined;

export async function patch(input: { shape: Configuration; mesh: FileHandle; atlas: Atlas }, context: JobContext) {
  const { shape, mesh, atlas } = input;
  const key = fingerprintOf(atlas);
  const patchOne = (last?.key === key && last.patchOne.deref()) || patcher(atlas);
  last = { key, patchOne: new WeakRef(patchOne) };
  return patchOne(shape, 0, groundFrom(await load(mesh, context), atlas.plan));
}

/** One worker's share of the points that a solved spline is to move. */
export function warpPoints(input: { spline: SplineCoefficients; points: Configuration }, context: JobContext) {
  const warped = applySpline(input.spline, input.points, context.progress);
  context.transfer(warped.coordinates);
  return warped;
}
