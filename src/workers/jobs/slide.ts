import { readMesh } from '../../core/formats/meshes/index.ts';
import type { Configuration } from '../../core/model/configuration.ts';
import { packPositions, verticesOf, type Mesh } from '../../core/model/mesh.ts';
import { applySpline, solveSpline, type SplineCoefficients } from '../../core/shape/spline.ts';
import { localCrew, type Crew } from '../../core/sliding/crew.ts';
import type { FileHandle, JobContext } from '../channel/job-context.ts';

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

type Vertices = Pick<Mesh, 'positions' | 'offset'>;

/** A mesh's vertices under the spline from one configuration to another. The triangles need not be sent. */
export function warpMesh(
  { mesh, from, to }: { mesh: Vertices; from: Configuration; to: Configuration },
  context: JobContext,
): Vertices & { bendingEnergy: number } {
  const spline = solveSpline(from, to);
  const vertices = verticesOf({ ...mesh, triangles: new Uint32Array(0) });
  const warped = packPositions(applySpline(spline, vertices, context.progress).coordinates);
  context.transfer(warped.positions);
  return { ...warped, bendingEnergy: spline.bendingEnergy };
}

/** One worker's share of the points that a solved spline is to move. */
export function warpPoints(
  { spline, points }: { spline: SplineCoefficients; points: Configuration },
  context: JobContext,
): Configuration {
  const warped = applySpline(spline, points, context.progress);
  context.transfer(warped.coordinates);
  return warped;
}
