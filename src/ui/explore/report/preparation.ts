import { indicesUpTo, isMissing, landmarkCount } from '../../../core/model/configuration.ts';
import { formatLandmarkList, formatPairList } from '../../../core/model/landmark-list.ts';
import type { Project } from '../../../core/model/project.ts';
import { counted, listed, listedNames } from '../../../core/model/wording.ts';
import type { AlignedSet } from '../../../core/shape/aligned-set.ts';
import { analysedSpecimens } from '../../../store/analysed-specimens.ts';
import { inTangentSpace } from '../../../store/exploration-sample.ts';
import { ALIGNED_FILE, shellWords, SIZES_FILE, type Findings } from '../../plots/findings.ts';
import type { ReportPart } from './report-page.ts';

export const LANDMARKS_FILE = 'landmarks.csv';

const ALL = Infinity;
const yesOrNo = (value?: boolean) => (value ? 'yes' : 'no');

export function dataFindings({ study, alignment }: Project, set: AlignedSet): Findings {
  const { inputs, kept } = set;
  const analysed = new Set(inputs.map(({ name }) => name));
  const omitted = study.specimens.filter(({ name }) => !analysed.has(name)).map(({ name }) => name);
  const dropped = indicesUpTo(study.template.landmarks.length).filter((landmark) => !kept.includes(landmark));
  const semilandmarks = kept.filter((landmark) => study.template.landmarks[landmark].kind !== 'fixed').length;
  const estimated = inputs.filter((specimen) => specimen.estimated?.length);
  const points = estimated.reduce((sum, specimen) => sum + (specimen.estimated?.length ?? 0), 0);
  const estimatedHere =
    alignment.missing === 'estimate' &&
    analysedSpecimens().some((each) => analysed.has(each.name) && kept.some((at) => isMissing(each, at)));
  const reference =
    alignment.nearest > 0
      ? `the ${counted(alignment.nearest, 'most similar complete specimen')}`
      : 'the mean of the complete specimens';
  const how = `${alignment.mirror ? 'by mirroring where the other side was present, and otherwise ' : ''}by a thin-plate spline from ${reference}`;
  const sentences = [
    `We analysed ${counted(inputs.length, 'specimen')}, each with ${counted(kept.length, 'landmark')} in ${study.dims}D${semilandmarks > 0 ? `, ${semilandmarks} of them semilandmarks` : ''}.`,
    omitted.length > 0 && `${counted(omitted.length, 'further specimen was', 'further specimens were')} left out.`,
    dropped.length > 0 && `We left out ${counted(dropped.length, 'landmark')} (${formatLandmarkList(dropped)}).`,
    points > 0 &&
      `${counted(points, 'missing landmark was', 'missing landmarks were')} estimated, in ${counted(estimated.length, 'specimen')}${estimatedHere ? `, ${how}` : ''}.`,
  ];
  const options: (readonly [string, string] | false)[] = [
    ['Specimens', `${inputs.length}`],
    ['Landmarks', `${kept.length} in ${study.dims}D`],
    study.space.unit !== undefined && ['Unit', study.space.unit],
    study.table.columns.length > 0 && [
      'Attributes',
      listed(
        study.table.columns.map(({ name, factor }) => (factor ? `${name} (as groups)` : name)),
        ALL,
      ),
    ],
    omitted.length > 0 && ['Specimens left out', listedNames(omitted, ALL)],
    dropped.length > 0 && ['Landmarks left out', formatLandmarkList(dropped)],
    points > 0 && [
      'Estimated landmarks',
      estimated
        .map(({ name, estimated: slots = [] }) => `${name}: ${formatLandmarkList(slots.map((slot) => kept[slot]))}`)
        .join('; '),
    ],
  ];
  return {
    title: 'Data',
    methods: sentences.filter(Boolean).join(' '),
    options: options.filter((option) => option !== false),
    commands: [],
    warnings: [],
    tables: [],
    figures: [],
  };
}

/** The options of `morphoscope align` that give the coordinates of the analyses. */
function alignFlags(set: AlignedSet): string[] {
  const { scale = true, reflect, use, pairs, symmetric, orientation = 'principal' } = set.options;
  return [
    ...(scale ? ['--tangent'] : ['--no-scale']),
    ...(reflect ? ['--reflect'] : []),
    ...(use ? ['--use', formatLandmarkList(use)] : []),
    ...(pairs ? ['--pairs', formatPairList(pairs)] : []),
    ...(symmetric ? ['--symmetric'] : []),
    ...(orientation === 'principal'
      ? []
      : ['--orient', typeof orientation === 'string' ? orientation : orientation.map((at) => at + 1).join()]),
  ];
}

export function alignmentFindings(set: AlignedSet): ReportPart {
  const { inputs, kept, centroidSize, distanceToMean, warnings } = set;
  const { scale = true, reflect, use, pairs, symmetric } = set.options;
  const fitted = use && `${use.length} of the ${landmarkCount(set.mean)} landmarks`;
  const sentences = [
    `Specimens were superimposed by generalised Procrustes analysis${fitted ? ` on ${fitted}` : ''}, ${scale ? 'scaled to unit centroid size' : 'keeping their size'} and ${reflect ? 'allowing' : 'without'} reflection.`,
    pairs &&
      `They were aligned together with their relabelled mirror images${symmetric ? ', and the symmetric component was kept' : ''}.`,
    inTangentSpace(set) && 'The aligned coordinates were projected onto the tangent space at the mean.',
  ];
  return {
    title: 'Procrustes alignment',
    methods: sentences.filter(Boolean).join(' '),
    options: [
      ['Scale to unit size', yesOrNo(scale)],
      ['Allow reflection', yesOrNo(reflect)],
      ['Fitted on landmarks', use ? formatLandmarkList(use.map((slot) => kept[slot])) : 'all'],
      ['Symmetric component', yesOrNo(symmetric)],
      ['Tangent projection', yesOrNo(inTangentSpace(set))],
    ],
    commands: [
      shellWords([
        'morphoscope',
        'align',
        LANDMARKS_FILE,
        '-o',
        ALIGNED_FILE,
        '--sizes',
        SIZES_FILE,
        ...alignFlags(set),
      ]),
    ],
    inputs: [{ name: LANDMARKS_FILE, shapes: inputs, holds: 'the specimens as they entered the alignment' }],
    warnings,
    tables: [
      {
        title: 'Sizes and distances',
        columns: ['specimen', 'centroid size', 'distance to the mean'],
        rows: inputs.map(({ name }, at) => [name, centroidSize[at], distanceToMean[at]]),
      },
    ],
    figures: [],
  };
}
