import { indicesUpTo, missingLandmarks } from '../../../core/model/configuration.ts';
import { DataError, inFile } from '../../../core/model/data-error.ts';
import { formatLandmarkList, parseLandmarkList } from '../../../core/model/landmark-list.ts';
import { withPlacements, withSlots } from '../../../core/model/placement.ts';
import type { Specimen } from '../../../core/model/study.ts';
import { counted } from '../../../core/model/wording.ts';
import { asCarried, DOUBTS, patchingOf, type Patched } from '../../../core/sliding/patch.ts';
import { semilandmarksOf } from '../../../core/sliding/plan.ts';
import { mapInOrder } from '../../../workers/channel/in-order.ts';
import type { RunOptions } from '../../../workers/channel/job-worker.ts';
import { nodePool } from '../../../workers/channel/node-pool.ts';
import { affordableThreads } from '../../../workers/features/slide/worker-crew.ts';
import { fileHandle, isMeshFile, loadStudy, loadTemplate, withSurfacesFrom } from '../../io/input.ts';
import { landmarkFormatFor, saveResult } from '../../io/output.ts';
import { printReport, warn } from '../../io/terminal.ts';
import { meshesOf, onlySpecimen, type CommonFlags } from './inputs.ts';

interface Flags extends CommonFlags {
  readonly atlas: string;
  readonly atlasMesh: string;
  readonly meshes: string;
  readonly curve?: string[];
  readonly template?: string;
  readonly iterations?: number;
}

export async function patch(files: string[], flags: Flags): Promise<void> {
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
