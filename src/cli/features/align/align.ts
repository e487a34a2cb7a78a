import { alignedStudy, sizeTable } from '../../../core/features/align/aligned-study.ts';
import { extensionOf } from '../../../core/formats/names.ts';
import { inFile } from '../../../core/model/data-error.ts';
import { counted } from '../../../core/model/wording.ts';
import { UsageError } from '../../command.ts';
import { withSurfacesFrom } from '../../io/input.ts';
import { landmarkFormatFor, saveCsv, saveResult, saveStudy } from '../../io/output.ts';
import { printReport, warn } from '../../io/terminal.ts';
import { saveAlignedMeshes } from './aligned-meshes.ts';
import { requireAlignmentUsage, typedAlignment, type AlignmentFlags } from './alignment-flags.ts';
import { filesText, openStudy, preparationOf, prepareStudy, typedPairs } from './prepare.ts';

interface Options extends AlignmentFlags {
  readonly output: string;
  readonly origins?: string;
  readonly mean?: string;
  readonly asymmetric?: string;
  readonly sizes?: string;
  readonly alignedMeshes?: string;
  readonly json?: boolean;
}

export async function align(files: string[], options: Options): Promise<void> {
  const { output, mean, asymmetric, sizes, meshes, alignedMeshes } = options;
  if (meshes && !alignedMeshes && !options.asSaved) throw new UsageError('--meshes needs --aligned-meshes.');
  if (alignedMeshes && extensionOf(alignedMeshes) !== '.zip') throw new UsageError('--aligned-meshes writes a .zip.');
  for (const path of [output, mean, asymmetric]) if (path) landmarkFormatFor(path);
  requireAlignmentUsage(files, options, { ...typedAlignment(options), ...(asymmetric && { asymmetry: true }) });
  const opened = await openStudy(files, options);
  const study = meshes ? await withSurfacesFrom(opened.study, meshes) : opened.study;
  const typed = typedAlignment(options);
  // Pairs ask for an analysis of symmetry, unless they are given for --mirror alone.
  const measures =
    asymmetric !== undefined ||
    (!typed.mirror && (await inFile(filesText(files), () => typedPairs(study, options)))?.length);
  const preparation = await preparationOf(
    { ...opened, study },
    options,
    measures ? { ...typed, asymmetry: true } : typed,
    { tangent: true },
  );
  const { set } = await prepareStudy(opened, preparation, options);
  warn(set.warnings);

  if (alignedMeshes) await saveAlignedMeshes(alignedMeshes, study, set);
  if (mean) await saveStudy(mean, alignedStudy(study, set, 'mean'));
  if (asymmetric) await saveStudy(asymmetric, alignedStudy(study, set, 'asymmetric'));
  if (sizes) await saveCsv(sizes, sizeTable(set));
  await saveResult(options, alignedStudy(study, set));
  const { inputs, centroidSize, distanceToMean, symmetry } = set;
  const report = {
    names: inputs.map(({ name }) => name),
    centroidSize,
    distanceToMean,
    asymmetry: symmetry?.asymmetry,
    fluctuatingAsymmetry: symmetry?.fluctuatingAsymmetry,
  };
  printReport(options.json, report, [
    `Aligned ${counted(inputs.length, 'specimen')} of ${counted(set.kept.length, 'landmark')}.`,
  ]);
}
