import {
  indicesUpTo,
  landmarkCount,
  pointOf,
  selectLandmarks,
  type Configuration,
  type OnProgress,
  type Point,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { Mesh } from '../model/mesh.ts';
import { called } from '../shape/degeneracy.ts';
import { bendingEnergies, splineSource } from '../shape/spline.ts';
import { groundFrom, type Ground, type LoadedMesh } from './ground.ts';
import { moverToward } from './least-energy.ts';
import { atlasFor, patcher, patchingOf, type Patched, type Patching, type PatchOptions } from './patch.ts';
import type { SlidePlan } from './plan.ts';
import { filledIn, targetOf } from './preparation.ts';
import { relaxWith, slideWith, type Sliding, type WatchedOptions } from './rounds.ts';
import { seat, slideOnce, type PreparedSpecimen, type Seated } from './seat.ts';

type Prepared = readonly PreparedSpecimen[];

/** Does the costly steps of sliding, on this thread or on many. Results come in the order of the specimens given. */
export interface Crew {
  readonly hasMeshes: boolean;
  /** Estimates missing landmarks, from `target` or else from the other specimens. */
  fill(specimens: Prepared, plan: SlidePlan, target?: Configuration): Promise<PreparedSpecimen[]>;
  seat(specimens: Prepared, plan: SlidePlan, onProgress?: OnProgress): Promise<Seated[]>;
  slide(seated: readonly Seated[], target: Configuration, plan: SlidePlan, onProgress?: OnProgress): Promise<Seated[]>;
  /** The shape to slide toward. `first` is for the first round. */
  target(shapes: readonly Configuration[], plan: SlidePlan, first: boolean): Promise<Configuration>;
  energies(shapes: readonly Configuration[], target: Configuration, plan: SlidePlan): Promise<number[]>;
}

type MeshLoader = (specimen: number) => Promise<LoadedMesh>;

/** The bytes of meshes and their trees to keep between rounds, over all threads. Meshes beyond it are read again. */
export const MESH_BUDGET = 2 ** 30;

async function drawnLines({ drawn = [], shape: { dims } }: PreparedSpecimen, mesh?: Mesh): Promise<Point[][]> {
  if (drawn.length === 0) return [];
  const [{ surfaceCurve }, { SurfaceIndex }] = await Promise.all([
    import('../geometry/surface-curve.ts'),
    import('../geometry/surface-index.ts'),
  ]);
  const surface = mesh && new SurfaceIndex(mesh);
  return drawn
    .map(({ handles, closed }) => {
      const clicked = { dims, coordinates: handles };
      const points = indicesUpTo(landmarkCount(clicked)).map((handle) => pointOf(clicked, handle));
      return surfaceCurve(points, { closed, surface });
    })
    .filter((line) => line.length > 1);
}

/** A crew on this thread. Without `loadMesh`, nothing is projected. */
export function localCrew(loadMesh?: MeshLoader, budget = MESH_BUDGET): Crew {
  const kept = new Map<number, Ground>();

  // Every round visits every mesh, so dropping an old one for a new one would mean reading them all each time.
  function keep(specimen: number, ground: Ground): Ground {
    if (ground.bytes <= budget) {
      budget -= ground.bytes;
      kept.set(specimen, ground);
    }
    return ground;
  }

  async function inTurn<In, Out>(items: readonly In[], work: (item: In) => Promise<Out>, onProgress?: OnProgress) {
    const results: Out[] = [];
    for (const item of items) {
      results.push(await work(item));
      onProgress?.(results.length / items.length);
    }
    return results;
  }

  return {
    hasMeshes: loadMesh !== undefined,
    fill: async (specimens, plan, target) => filledIn(specimens, plan, target),
    target: async (shapes, plan, first) => targetOf(shapes, plan, first),
    seat(specimens, plan, onProgress) {
      let turn = 0;
      let coming = specimens.length > 0 ? loadMesh?.(specimens[0].specimen) : undefined;
      async function seatOne(prepared: PreparedSpecimen): Promise<Seated> {
        const loading = coming;
        // The next file is read meanwhile, so that the thread does not wait for the disk. Its faults wait their turn.
        coming = ++turn < specimens.length ? loadMesh?.(specimens[turn].specimen) : undefined;
        coming?.catch(() => {});
        const loaded = await loading;
        const ground = loaded && keep(prepared.specimen, groundFrom(loaded, plan));
        return seat(prepared, plan, ground, plan.holdOnCurves ? await drawnLines(prepared, loaded?.mesh) : []);
      }
      return inTurn(specimens, seatOne, onProgress);
    },
    async slide(seated, target, plan, onProgress) {
      const mover = moverToward(target, plan);
      const slideOne = async (one: Seated) =>
        slideOnce(
          one,
          mover,
          plan,
          loadMesh && (kept.get(one.specimen) ?? groundFrom(await loadMesh(one.specimen), plan)),
        );
      return inTurn(seated, slideOne, onProgress);
    },
    async energies(shapes, target, { active }) {
      const parts = shapes.map((shape) => selectLandmarks(shape, active));
      return bendingEnergies(splineSource(target, active), parts);
    },
  };
}

/** The specimens' meshes in order; or a function that reads one, so that they need not all be in memory at once. */
export type MeshSource = readonly Mesh[] | ((specimen: number) => Mesh | Promise<Mesh>);

type Options = WatchedOptions & { readonly meshes?: MeshSource };

function loaderOf(meshes: MeshSource, shapes: readonly Configuration[]): MeshLoader {
  if (typeof meshes === 'function') return async (specimen) => ({ mesh: await meshes(specimen) });
  const bare = shapes.findIndex((_, specimen) => !meshes[specimen]);
  if (bare >= 0) throw new DataError(`${called(shapes[bare], bare)} has no mesh.`);
  return async (specimen) => ({ mesh: meshes[specimen] });
}

/**
 * Slides the semilandmarks of two or more specimens toward their mean. With `meshes`, points are projected back after
 * every round. Missing landmarks are estimated and then move freely. The inputs are left unchanged.
 */
export async function slide(shapes: readonly Configuration[], options: Options): Promise<Sliding> {
  return slideWith(localCrew(options.meshes && loaderOf(options.meshes, shapes)), shapes, options);
}

/** As `slide`, but toward one given shape, which needs every landmark. No specimen has any effect on another. */
export async function relax(
  shapes: readonly Configuration[],
  target: Configuration,
  options: Options,
): Promise<Sliding> {
  return relaxWith(localCrew(options.meshes && loaderOf(options.meshes, shapes)), shapes, target, options);
}

/** Carries an atlas's points to each specimen's mesh, by four or more landmarks that it shares with them. */
export async function patch(
  shapes: readonly Configuration[],
  atlas: Configuration,
  options: PatchOptions & { readonly meshes: MeshSource; readonly atlasMesh: Mesh },
): Promise<Patching> {
  const load = loaderOf(options.meshes, shapes);
  const ready = await atlasFor(shapes, atlas, options, async () => ({ mesh: options.atlasMesh }));
  const patchOne = patcher(ready);
  const results: Patched[] = [];
  for (const [at, shape] of shapes.entries()) {
    results.push(patchOne(shape, at, groundFrom(await load(at), ready.plan)));
    options.onProgress?.(results.length / shapes.length);
  }
  return patchingOf(ready, results);
}
