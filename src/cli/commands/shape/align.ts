import { extensionOf } from '../../../core/formats/names.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { parseLandmarkList } from '../../../core/model/landmark-list.ts';
import type { AlignmentSettings } from '../../../core/model/sections/alignment.ts';
import type { Study } from '../../../core/model/study.ts';
import type { LandmarkPair } from '../../../core/model/template.ts';
import { counted, listedNames } from '../../../core/model/wording.ts';
import { alignedSetOf, holedSpecimens, isBlank, type AlignmentSource } from '../../../core/shape/aligned-set.ts';
import { alignedStudy, sizeTable } from '../../../core/shape/aligned-study.ts';
import { neverPlaced } from '../../../core/shape/degeneracy.ts';
import { missingError } from '../../../core/shape/procrustes.ts';
import { UsageError } from '../../command.ts';
import type { InputOptions } from '../../input-options.ts';
import { loadStudy, withSurfacesFrom } from '../../input.ts';
import { landmarkFormatFor, saveCsv, saveStudy } from '../../output.ts';
import { printReport, warn } from '../../terminal.ts';
import { saveAlignedMeshes } from './aligned-meshes.ts';
import { about } from './naming-files.ts';
import { pairsFor, type PairOptions } from './pairs.ts';

interface Options extends InputOptions, PairOptions {
  readonly output: string;
  readonly scale: boolean;
  readonly reflect?: boolean;
  readonly tangent?: boolean;
  readonly use?: string;
  readonly leaveOut?: string;
  readonly orient: string;
  readonly symmetric?: boolean;
  readonly missing?: AlignmentSettings['missing'];
  readonly nearest?: number;
  readonly mirror?: boolean;
  readonly mean?: string;
  readonly asymmetric?: string;
  readonly sizes?: string;
  readonly meshes?: string;
  readonly alignedMeshes?: string;
  readonly json?: boolean;
}

const needsPairs = ({ symmetric, asymmetric, mirror }: Options) => Boolean(symmetric || asymmetric || mirror);

function requireUsage(options: Options): void {
  const { output, mean, asymmetric, sizes, alignedMeshes } = options;
  const outputs = [output, mean, asymmetric, sizes, alignedMeshes].filter((path) => path !== undefined);
  const faults = [
    options.tangent && !options.scale && '--tangent needs unit size, so it cannot go with --no-scale.',
    needsPairs(options) &&
      !options.pairs &&
      !options.template &&
      '--symmetric, --asymmetric and --mirror need --pairs or --template.',
    (options.nearest || options.mirror) &&
      options.missing !== 'estimate' &&
      '--nearest and --mirror need --missing estimate.',
    options.meshes && !alignedMeshes && '--meshes needs --aligned-meshes.',
    alignedMeshes && extensionOf(alignedMeshes) !== '.zip' && '--aligned-meshes writes a .zip.',
    new Set(outputs).size < outputs.length && 'two outputs have the same name.',
  ];
  const fault = faults.find((each) => typeof each === 'string' && each !== '');
  if (fault) throw new UsageError(`${fault}`);
  for (const path of [output, mean, asymmetric]) if (path) landmarkFormatFor(path);
}

/** Landmarks go by their numbers here, whatever the files call them. */
function sourceOf({ specimens, template }: Study, pairs: readonly LandmarkPair[], options: Options): AlignmentSource {
  const landmarks = template.landmarks.map((_, at) => `${at + 1}`);
  const named = (list = '') => parseLandmarkList(list, landmarks.length).map((at) => landmarks[at]);
  const { scale, reflect = false, tangent = false, symmetric = false, mirror = false, nearest = 0, orient } = options;
  const orientation = orient === 'principal' || orient === 'digitised' ? orient : 'landmarks';
  const blank = specimens.filter(isBlank).map(({ name }) => name);
  if (blank.length > 0 && !options.missing)
    throw new DataError(`every landmark is missing in ${listedNames(blank)}. Say --missing drop-specimens to go on.`);
  const settings = {
    ...{ scale, reflect, tangent, symmetric, mirror, nearest, orientation },
    use: named(options.use),
    leaveOut: named(options.leaveOut),
    orientBy: orientation === 'landmarks' ? named(orient) : [],
    // Pairs that are given for --mirror alone do not ask for an analysis of symmetry.
    asymmetry: options.asymmetric !== undefined || (pairs.length > 0 && !mirror),
    missing: options.missing ?? 'ask',
  } satisfies AlignmentSource['settings'];
  const source = { specimens, landmarks, pairs, settings };
  const holed = options.missing ? [] : holedSpecimens(source);
  if (
    holed.length > 0 &&
    !neverPlaced(
      specimens,
      landmarks.flatMap((name, at) => (settings.leaveOut.includes(name) ? [] : at)),
    )
  )
    throw new DataError(`${missingError(holed, [...landmarks.keys()]).reason} The flag for that is --missing.`);
  return source;
}

export async function align(files: string[], options: Options): Promise<void> {
  requireUsage(options);
  const loaded = await loadStudy(files, options);
  const study = options.meshes ? await withSurfacesFrom(loaded, options.meshes) : loaded;
  const pairs = await pairsFor(study, options, needsPairs(options));
  const set = about(files, () => alignedSetOf(sourceOf(study, pairs, options)));
  warn(set.warnings);

  if (options.alignedMeshes) await saveAlignedMeshes(options.alignedMeshes, study, set);
  if (options.mean) await saveStudy(options.mean, alignedStudy(study, set, 'mean'));
  if (options.asymmetric) await saveStudy(options.asymmetric, alignedStudy(study, set, 'asymmetric'));
  if (options.sizes) await saveCsv(options.sizes, sizeTable(set));
  await saveStudy(options.output, alignedStudy(study, set));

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
