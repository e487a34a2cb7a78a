import { blankSpecimen, type Space, type Study, type Surface } from '../../model/study.ts';
import { listedNames, namesOf } from '../../model/wording.ts';
import { baseName, extensionOf, folderOf, stemOf, uniqueNames } from '../names.ts';
import { matchNames } from './match-names.ts';
import { isUntouched, type Origin } from './merge.ts';
import { flipAxes } from './spaces.ts';

/** A mesh or a photo, with what its header says. */
export interface FoundSurface {
  /** With its folders. */
  readonly path: string;
  readonly surface: Surface;
  readonly axes?: Space['axes'];
  /** Of a photo, in pixels. */
  readonly height?: number;
}

/** Of one scan in several formats, the one that keeps the most comes first. */
const PREFERRED = ['.ply', '.glb', '.obj', '.stl', '.png', '.tif', '.tiff', '.jpg', '.jpeg', '.webp'];

/** The folders that occur once, with where. */
function loneIn(folders: readonly string[]): Map<string, number> {
  const lasts = new Map(folders.map((folder, at) => [folder, at]));
  for (const [at, folder] of folders.entries()) if (lasts.get(folder) !== at) lasts.delete(folder);
  return lasts;
}

/** Finds the surface of each specimen that lacks one: the file that it names, or the one that bears its name. */
export function pairSurfaces(
  { specimens }: Study,
  found: readonly FoundSurface[],
  origins?: ReadonlyMap<string, Origin>,
): Map<string, FoundSurface> {
  const pairs = new Map<string, FoundSurface>();
  const seekers = specimens.filter(({ surface }) => !surface);
  const originOf = (seeker: number) => origins?.get(seekers[seeker].name);
  function choose(seeker: number, offers: readonly number[]): number | undefined {
    const beside = offers.filter((at) => folderOf(found[at].path) === folderOf(originOf(seeker)?.file ?? ''));
    const near = beside.length > 0 ? beside : offers;
    if (new Set(near.map((at) => folderOf(found[at].path) + stemOf(found[at].path))).size > 1) return undefined;
    const rank = (at: number) => PREFERRED.indexOf(extensionOf(found[at].path));
    return near.reduce((best, at) => (rank(at) < rank(best) ? at : best));
  }
  function pairBy(nameOf: (seeker: number) => string | undefined) {
    const taken = new Set(pairs.values());
    const wanted = seekers.map(({ name }, at) => (pairs.has(name) ? undefined : nameOf(at)));
    const offered = found.map((each) => (taken.has(each) ? undefined : baseName(each.path)));
    matchNames(wanted, offered, { choose }).forEach(
      (match, at) => match !== undefined && pairs.set(seekers[at].name, found[match]),
    );
  }

  const homeOf = (seeker: number) => folderOf(originOf(seeker)?.file ?? '');
  const keyOf = (path: string) => path.normalize().toLowerCase();
  const byPath = new Map(found.map((each) => [keyOf(each.path), each]));
  const named = seekers.map(({ surfaceName }) => surfaceName && baseName(surfaceName));
  named.forEach((name, at) => {
    const beside = name && byPath.get(keyOf(homeOf(at) + name));
    if (beside) pairs.set(seekers[at].name, beside);
  });
  // Replicates name the same file, so each name is sought once and shared.
  const firsts = new Map(named.map((name, at) => [homeOf(at) + name, at] as const).reverse());
  const firstOf = (seeker: number) => firsts.get(homeOf(seeker) + named[seeker]) ?? seeker;
  pairBy((at) => (firstOf(at) === at ? named[at] : undefined));
  named.forEach((name, at) => {
    const shared = name && pairs.get(seekers[firstOf(at)].name);
    if (shared) pairs.set(seekers[at].name, shared);
  });
  pairBy((at) => seekers[at].name);
  pairBy((at) => (originOf(at)?.alone ? baseName(originOf(at)?.file ?? '') : undefined));

  // A lone specimen pairs with a lone surface, whatever their names: in the whole study, or in a folder of their own.
  const taken = new Set(pairs.values());
  const lone = loneIn(found.map(({ path }) => folderOf(path)));
  for (const [folder, seeker] of loneIn(seekers.map((_, at) => homeOf(at)))) {
    const surface = found[lone.get(folder) ?? -1];
    if (surface && originOf(seeker) && !taken.has(surface) && !pairs.has(seekers[seeker].name))
      pairs.set(seekers[seeker].name, surface);
  }
  if (specimens.length === 1 && seekers.length === 1 && found.length === 1) pairs.set(seekers[0].name, found[0]);
  return pairs;
}

/** Gives the named specimens their surfaces. A mesh that states its axes decides for its landmarks. */
export function attachSurfaces(
  study: Study,
  pairs: ReadonlyMap<string, FoundSurface>,
): { study: Study; warnings: string[] } {
  const stated = [...pairs.values()].find(({ axes }) => axes)?.axes;
  const { axes, ...space } = study.space;
  const settled = study.specimens.some(({ surface, name }) => surface && !pairs.has(name));
  const targets = study.specimens.map(
    ({ name }) => pairs.get(name)?.axes ?? (settled ? (axes ?? stated) : (stated ?? axes)),
  );
  const flipped: string[] = [];
  const specimens = study.specimens.map((specimen, at) => {
    const found = pairs.get(specimen.name);
    const flips = axes !== undefined && targets[at] !== axes && !isUntouched(specimen);
    if (flips) flipped.push(specimen.name);
    const turned = flips ? flipAxes(specimen) : specimen;
    return found ? { ...turned, surface: found.surface } : turned;
  });
  const isMixed = new Set(targets).size > 1;
  const common = isMixed ? undefined : (targets.at(0) ?? axes);
  const warnings = [];
  if (flipped.length > 0)
    warnings.push(
      `The landmarks of ${listedNames(flipped)} were converted from ${axes} to ${axes === 'RAS' ? 'LPS' : 'RAS'}, the space of the mesh.`,
    );
  if (isMixed)
    warnings.push(
      'Some meshes are RAS and some LPS. Each specimen is in the space of its mesh, and the study states none.',
    );
  return { study: { ...study, specimens, space: common ? { ...space, axes: common } : space }, warnings };
}

/** Makes each surface a new specimen, with every landmark still to be placed. */
export function addAsSpecimens(study: Study, found: readonly FoundSurface[]): { study: Study; warnings: string[] } {
  if (found.length === 0) return { study, warnings: [] };
  const dims = study.specimens.length > 0 ? study.dims : found[0].surface.kind === 'mesh' ? 3 : 2;
  const known = namesOf(study.specimens);
  const names = uniqueNames([...known, ...found.map(({ path }) => stemOf(path))]).slice(known.length);
  const added = names.map((name) => blankSpecimen(name, dims, study.template.landmarks.length));
  const pairs = new Map(names.map((name, at) => [name, found[at]]));
  return attachSurfaces({ ...study, dims, specimens: [...study.specimens, ...added] }, pairs);
}
