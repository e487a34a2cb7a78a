import type { Configuration } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { Mesh } from '../model/mesh.ts';
import { called } from '../shape/degeneracy.ts';
import { localCrew, type MeshLoader } from './crew.ts';
import { patchWith, type Patching, type PatchOptions } from './patch.ts';
import type { SlideOptions } from './plan.ts';
import { relaxWith, slideWith, type SlideWatchers, type Sliding } from './rounds.ts';

/** The specimens' meshes in order; or a function that reads one, so that they need not all be in memory at once. */
export type MeshSource = readonly Mesh[] | ((specimen: number) => Mesh | Promise<Mesh>);

type Options = SlideOptions & SlideWatchers & { readonly meshes?: MeshSource };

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
  const crew = localCrew(async (specimen) => (specimen < shapes.length ? load(specimen) : { mesh: options.atlasMesh }));
  return patchWith(crew, shapes, atlas, options);
}
