import { slidingParams } from '../../../core/features/slide/params.ts';
import {
  requireMeshes,
  slideOptionsOf,
  slidingSourceOf,
  type SlidingSource,
} from '../../../core/features/slide/source.ts';
import { indicesUpTo, missingLandmarks } from '../../../core/model/configuration.ts';
import { DataError, inFile } from '../../../core/model/data-error.ts';
import { formatLandmarkList, parseLandmarkList, parsePairList } from '../../../core/model/landmark-list.ts';
import { withPlacements, withSlots } from '../../../core/model/placement.ts';
import { hasMesh, type Specimen, type Study } from '../../../core/model/study.ts';
import { emptyTable } from '../../../core/model/table.ts';
import { slotsNamed } from '../../../core/model/template.ts';
import { counted, listedNames, namesOf } from '../../../core/model/wording.ts';
import { matchFiles } from '../../../core/project/relinking.ts';
import { asCarried, DOUBTS, patchingOf, type Patched } from '../../../core/sliding/patch.ts';
import { semilandmarksOf } from '../../../core/sliding/plan.ts';
import { withSlidPoints } from '../../../core/sliding/preparation.ts';
import { describeEnding, type Sliding } from '../../../core/sliding/rounds.ts';
import { mapInOrder } from '../../../workers/channel/in-order.ts';
import { blobHandle, type FileHandle } from '../../../workers/channel/job-context.ts';
import type { RunOptions } from '../../../workers/channel/job-worker.ts';
import { nodePool } from '../../../workers/channel/node-pool.ts';
import { blobOfChunks } from '../../../workers/features/files/unzip.ts';
import { affordableThreads, slideOverPool } from '../../../workers/features/slide/worker-crew.ts';
import { UsageError } from '../../command.ts';
import {
  fileHandle,
  filesAt,
  handleOf,
  isMeshFile,
  loadStudy,
  loadTemplate,
  withSurfacesFrom,
} from '../../io/input.ts';
import { landmarkFormatFor, saveResult, saveStudy } from '../../io/output.ts';
import { filesText, printReport, say, warn } from '../../io/terminal.ts';
import { differingLabels, settledValues, typedValues, type Flags } from '../../param-flags.ts';
import { openStudy, warnOfSaved, type Opened } from '../align/prepare.ts';
import { onlySpecimen, type CommonFlags } from './inputs.ts';

interface SlideFlags extends CommonFlags, Flags {
  /** Given to `relax`, and not to `slide`. */
  readonly to?: string;
  readonly asSaved?: boolean;
  readonly curve?: string[];
  readonly surface?: string;
  readonly pairs?: string;
  readonly weights?: number[];
  readonly template?: string;
  readonly meshes?: string;
  readonly meshMemory?: number;
  readonly mean?: string;
}

/** Every specimen's mesh. `folder` is where they were sought. */
function meshesOf({ specimens }: Study, folder: string): FileHandle[] {
  const bare = namesOf(specimens.filter(({ surface }) => surface?.kind !== 'mesh'));
  if (bare.length > 0)
    throw new DataError(
      `there is no mesh for ${listedNames(bare)}. Each should be named after its specimen, as "${bare[0]}.ply".`,
      { file: folder },
    );
  return specimens.flatMap(({ surface }) => (surface ? [handleOf(surface.file)] : []));
}

/** The scans that a project slides on: those that it holds, and else those of their names in `folder`. */
export async function savedScans(
  { files, saved }: Opened,
  source: SlidingSource,
  folder?: string,
): Promise<FileHandle[] | undefined> {
  const wanted = requireMeshes(source);
  if (!wanted) return undefined;
  const offered = folder === undefined ? [] : (await filesAt(folder)).files;
  const found = new Map(matchFiles(wanted, offered).map(([{ id }, file]) => [id, file]));
  for (const [{ id, name }, entry] of saved?.files ?? [])
    if (!found.has(id) && wanted.some((file) => file.id === id))
      found.set(id, blobHandle(name, await blobOfChunks(entry.chunks())));
  const lost = wanted.filter(({ id }) => !found.has(id)).map(({ name }) => name);
  if (lost.length > 0)
    throw new DataError(
      `sliding needs ${listedNames(lost)}, which it was saved without. Name their folder with --meshes.`,
      { file: files[0] },
    );
  return wanted.flatMap(({ id }) => found.get(id) ?? []);
}

export function slideOnWorkers(
  source: SlidingSource,
  meshes: FileHandle[] | undefined,
  { workers, meshMemory }: Pick<SlideFlags, 'workers' | 'meshMemory'>,
): Promise<Sliding> {
  function onEnergy(energies: number[]) {
    const round = energies.length - 1;
    say(`${round > 0 ? `round ${round}` : 'before'}: bending energy ${energies[round].toPrecision(6)}`);
  }
  const budget = meshMemory === undefined ? undefined : meshMemory * 2 ** 20;
  return slideOverPool(nodePool(workers), source, { meshes, budget }, { onEnergy });
}

/** The options of the flags, laid over those of a project's sliding if there is one. */
async function optionsOf(flags: SlideFlags, opened: Opened, onMeshes: boolean, base?: SlidingSource) {
  const { study, saved } = opened;
  const count = study.template.landmarks.length;
  const template = flags.template === undefined ? study.template : await loadTemplate(flags.template, count);
  const params = { ...slidingParams, onMeshes: { ...slidingParams.onMeshes, flag: '--meshes' } };
  const typed = typedValues(slidingParams, { ...flags, iterations: flags.iterations || undefined });
  const values = settledValues(params, { ...(base && saved?.project.sliding), onMeshes }, typed, template);
  if (saved && !base)
    warnOfSaved(opened, differingLabels(slidingParams, { ...saved.project.sliding, onMeshes }, values, typed));
  const options = slideOptionsOf(template, values);
  // What the landmark files themselves say of curves counts only if the command line says nothing.
  const known = flags.template === undefined && (flags.curve ?? flags.surface) !== undefined ? {} : options;
  if (!flags.curve && !flags.surface && !known.curves?.length && !known.surface?.length)
    throw new UsageError('say what slides, with --curve, --surface or a --template that has semilandmarks.');
  if (values.symmetric && flags.pairs === undefined && template.pairs.length === 0)
    throw new UsageError('--symmetric needs --pairs, or a --template that has pairs.');
  return {
    ...options,
    curves: flags.curve?.map((text) => parseLandmarkList(text, count)) ?? known.curves,
    surface: flags.surface === undefined ? known.surface : parseLandmarkList(flags.surface, count),
    pairs: flags.pairs === undefined ? options.pairs : parsePairList(flags.pairs, count),
    weights: flags.weights ?? base?.options.weights,
  };
}

/** Both `slide` and `relax`. */
export async function slide(files: string[], flags: SlideFlags): Promise<void> {
  for (const path of [flags.output, flags.mean]) if (path !== undefined) landmarkFormatFor(path);
  const file = filesText(files);
  const opened = await openStudy(files, flags);
  const base = inFile(file, () => (flags.asSaved && opened.saved ? slidingSourceOf(opened.saved.project) : undefined));
  let { study } = opened;
  const onMeshes = base ? base.meshes !== undefined : flags.meshes !== undefined || study.specimens.some(hasMesh);
  const options = await inFile(file, () => optionsOf(flags, opened, onMeshes, base));
  const target =
    flags.to === undefined
      ? base?.target
      : onlySpecimen(await loadStudy(flags.to, { dims: study.dims }), flags.to, '--to');
  if (flags.meshes !== undefined && study.dims === 2)
    throw new DataError('these landmarks are in 2D, and so cannot slide on meshes.', { file });
  if (flags.meshes !== undefined && !base) study = await withSurfacesFrom(study, flags.meshes);
  const shapes = base?.shapes ?? study.specimens;
  const sliding = await inFile(file, async () => {
    const own = !base && onMeshes ? meshesOf(study, flags.meshes ?? file) : undefined;
    return slideOnWorkers(
      { shapes, target, options },
      base ? await savedScans(opened, base, flags.meshes) : own,
      flags,
    );
  });

  const { slid, iterations, converged, bendingEnergy, ending, change, projected } = sliding;
  const slots = slotsNamed(namesOf(shapes), namesOf(study.specimens));
  const dropped = study.specimens.filter((_, at) => slots[at] < 0).map(({ name }) => name);
  warn([
    ...(dropped.length > 0 ? [`Left out ${listedNames(dropped)}, as the project's alignment does.`] : []),
    ...sliding.warnings,
  ]);
  const specimens = study.specimens.flatMap((each, at) =>
    slots[at] < 0 ? [] : withSlidPoints(each, slid[slots[at]].coordinates, options),
  );
  await saveResult(flags, { ...study, specimens });
  if (flags.mean !== undefined)
    await saveStudy(flags.mean, { ...study, specimens: [{ ...sliding.target, name: 'mean' }], table: emptyTable });
  const report = { iterations, converged, bendingEnergy, ending, change, projected };
  printReport(flags.json, report, [describeEnding(sliding)]);
}

interface PatchFlags extends CommonFlags {
  readonly atlas: string;
  readonly atlasMesh: string;
  readonly meshes: string;
  readonly curve?: string[];
  readonly template?: string;
  readonly iterations?: number;
}

export async function patch(files: string[], flags: PatchFlags): Promise<void> {
  landmarkFormatFor(flags.output);
  const file = files.join(', ');
  const fixed = await loadStudy(files, flags);
  if (fixed.dims === 2) throw new DataError('patches lie on meshes, but these landmarks are in 2D.', { file });
  const study = await withSurfacesFrom(fixed, flags.meshes);
  const atlasMesh = await fileHandle(flags.atlasMesh);
  if (!(await isMeshFile(flags.atlasMesh)))
    throw new DataError('--atlas-mesh takes a mesh, and this is none.', { file: flags.atlasMesh });
  // Read together with its mesh, the atlas comes in the mesh's anatomical axes.
  const atlasStudy = await loadStudy([flags.atlas, flags.atlasMesh], { dims: 3 });
  const digitised = atlasStudy.specimens.filter(({ coordinates }) => coordinates.some(Number.isFinite));
  const atlas = onlySpecimen({ ...atlasStudy, specimens: digitised }, flags.atlas, '--atlas');
  const count = atlasStudy.template.landmarks.length;
  const template = flags.template === undefined ? atlasStudy.template : await loadTemplate(flags.template, count);
  const curves = flags.curve?.map((text) => parseLandmarkList(text, count)) ?? semilandmarksOf(template).curves;

  const { specimens } = study;
  const meshes = meshesOf(study, flags.meshes);
  const pool = nodePool(flags.workers);
  const { patched, unsure, warnings } = await inFile(file, async () => {
    const input = { shapes: specimens.slice(0, 1), atlas, mesh: atlasMesh, curves, relax: flags.iterations };
    const ready = await pool.run('slide.readAtlas', input);
    const patchOne = (shape: Specimen, options: RunOptions, at: number) =>
      pool.run('slide.patch', { shape, mesh: meshes[at], atlas: ready }, options);
    const ahead = Math.min(2 * pool.size, affordableThreads(count));
    const results: Patched[] = [];
    for await (const [result] of mapInOrder(specimens, patchOne, { ahead })) results.push(result);
    return patchingOf(ready, results);
  }).finally(() => pool.close());

  const listed = specimens.flatMap(({ name }, at) =>
    Object.entries(DOUBTS).flatMap(([reason, words]) => {
      const landmarks = unsure[at].filter((doubt) => doubt.reason === reason).map(({ landmark }) => landmark);
      return landmarks.length > 0 ? [`in "${name}", look at ${formatLandmarkList(landmarks)}: ${words}.`] : [];
    }),
  );
  warn([...warnings, ...listed]);
  const slots = indicesUpTo(count).map((landmark) => (landmark < study.template.landmarks.length ? landmark : -1));
  const filled = specimens.map((specimen, at) => {
    const { coordinates } = patched[at];
    const own = withSlots(specimen, slots);
    return withPlacements({ ...own, coordinates }, missingLandmarks(own), asCarried(unsure[at]));
  });
  await saveResult(flags, { ...study, template, specimens: filled });
  const points = unsure.flatMap((doubts, at) =>
    doubts.map(({ landmark, reason }) => ({ specimen: specimens[at].name, landmark: landmark + 1, reason })),
  );
  const carried = counted(count - study.template.landmarks.length, 'point');
  printReport(flags.json, { unsure: points }, [
    `Carried ${carried} to ${counted(specimens.length, 'specimen')}; ${points.length} to look at.`,
  ]);
}
