import type { AlignedSet } from '../../../core/features/align/aligned-set.ts';
import { alignedMeshesOf, alignedStudy, sizeTable } from '../../../core/features/align/aligned-study.ts';
import { alignmentParams } from '../../../core/features/align/params.ts';
import { extensionOf, safeFileNames } from '../../../core/formats/names.ts';
import { zipChunks, type FileToZip } from '../../../core/formats/zip.ts';
import { missingLandmarks } from '../../../core/model/configuration.ts';
import { DataError, inFile } from '../../../core/model/data-error.ts';
import type { Study } from '../../../core/model/study.ts';
import { counted, listedLandmarks, listedNames, namesOf } from '../../../core/model/wording.ts';
import { withEstimates } from '../../../core/shape/missing.ts';
import { thisThread } from '../../../workers/channel/node-pool.ts';
import { movedMesh } from '../../../workers/features/align/moved-surfaces.ts';
import { UsageError } from '../../command.ts';
import { handleOf, withSurfacesFrom } from '../../io/input.ts';
import type { ResultFlags } from '../../io/input-options.ts';
import { landmarkFormatFor, saveCsv, saveFile, saveResult, saveStudy } from '../../io/output.ts';
import { filesText, printReport, warn } from '../../io/terminal.ts';
import { requireAlignmentUsage, typedAlignment, type AlignmentFlags } from './alignment-flags.ts';
import { openStudy, preparationOf, prepareStudy, typedPairs, warnOfSaved } from './prepare.ts';

/** Writes a zip of PLY files, holding one mesh in memory at a time. */
async function saveAlignedMeshes(path: string, study: Study, set: AlignedSet): Promise<void> {
  const { meshes, without } = alignedMeshesOf(study, set);
  if (meshes.length === 0) throw new DataError('no specimen has a mesh. Name their folder with --meshes.');
  if (without.length > 0) warn([`No mesh was found for ${listedNames(without)}.`]);
  const stems = safeFileNames(namesOf(meshes));
  async function* files(): AsyncGenerator<FileToZip> {
    for (const [at, { surface, transform }] of meshes.entries()) {
      const parts = [{ file: handleOf(surface.file), companions: surface.companions?.map(handleOf), transform }];
      const { chunks, companions, warnings } = await movedMesh({ parts, stem: stems[at] }, thisThread);
      warn(warnings);
      yield { name: `${stems[at]}.ply`, content: chunks };
      yield* companions.map(({ name, bytes }) => ({ name, content: bytes, compress: false }));
    }
  }
  await saveFile(path, zipChunks(files()));
}

interface AlignFlags extends AlignmentFlags, ResultFlags {
  readonly mean?: string;
  readonly asymmetric?: string;
  readonly sizes?: string;
  readonly alignedMeshes?: string;
}

export async function align(files: string[], options: AlignFlags): Promise<void> {
  const { output, mean, asymmetric, sizes, meshes, alignedMeshes } = options;
  if (meshes && !alignedMeshes && !options.asSaved) throw new UsageError('--meshes needs --aligned-meshes.');
  if (alignedMeshes && extensionOf(alignedMeshes) !== '.zip') throw new UsageError('--aligned-meshes writes a .zip.');
  for (const path of [output, mean, asymmetric]) if (path) landmarkFormatFor(path);
  const typed = typedAlignment(options);
  requireAlignmentUsage(files, options, { ...typed, ...(asymmetric && { asymmetry: true }) });
  const opened = await openStudy(files, options);
  const study = meshes ? await withSurfacesFrom(opened.study, meshes) : opened.study;
  // Pairs ask for an analysis of symmetry, unless they are given for --mirror alone.
  const measures =
    asymmetric !== undefined ||
    (!typed.mirror && (await inFile(filesText(files), () => typedPairs(study, options)))?.length);
  const settings = measures ? { ...typed, asymmetry: true } : typed;
  const preparation = await preparationOf({ ...opened, study }, options, settings, { tangent: true });
  const { set } = await prepareStudy(opened, preparation, options);
  warn(set.warnings);

  if (alignedMeshes) await saveAlignedMeshes(alignedMeshes, study, set);
  if (mean) await saveStudy(mean, alignedStudy(study, set, 'mean'));
  if (asymmetric) await saveStudy(asymmetric, alignedStudy(study, set, 'asymmetric'));
  if (sizes) await saveCsv(sizes, sizeTable(set));
  await saveResult(options, alignedStudy(study, set));
  const { inputs, centroidSize, distanceToMean, symmetry } = set;
  const { asymmetry, fluctuatingAsymmetry } = symmetry ?? {};
  const report = { names: namesOf(inputs), centroidSize, distanceToMean, asymmetry, fluctuatingAsymmetry };
  printReport(options.json, report, [
    `Aligned ${counted(inputs.length, 'specimen')} of ${counted(set.kept.length, 'landmark')}.`,
  ]);
}

export async function estimate(
  files: string[],
  options: AlignmentFlags & ResultFlags & { nearest?: number },
): Promise<void> {
  landmarkFormatFor(options.output);
  const opened = await openStudy(files, options);
  const { study } = opened;
  const saved = opened.saved?.project.alignment;
  const taken = options.asSaved ? saved : undefined;
  const nearest = options.nearest ?? taken?.nearest;
  const pairs = (await typedPairs(study, options)) ?? (taken?.mirror ? study.template.pairs : undefined);
  const differing = [saved?.nearest && !nearest && 'nearest', saved?.mirror && !pairs && 'mirror'] as const;
  const labels = differing.flatMap((key) => (key ? alignmentParams[key].label : []));
  warnOfSaved(opened, labels);
  const specimens = inFile(filesText(files), () => withEstimates(study.specimens, { nearest, pairs }));
  await saveResult(options, { ...study, specimens });
  const names = namesOf(specimens);
  const holes = study.specimens.map(missingLandmarks);
  const lines = names.flatMap((name, at) =>
    holes[at].length > 0 ? [`${name}: estimated ${listedLandmarks(holes[at])}.`] : [],
  );
  const estimated = holes.map((landmarks) => landmarks.map((landmark) => landmark + 1));
  printReport(options.json, { names, estimated }, lines.length > 0 ? lines : ['No landmark is missing.']);
}
