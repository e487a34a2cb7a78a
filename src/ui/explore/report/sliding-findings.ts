import { formatLandmarkList, formatPairList } from '../../../core/model/landmark-list.ts';
import type { Project } from '../../../core/model/project.ts';
import { counted, listed } from '../../../core/model/wording.ts';
import type { SlideOptions } from '../../../core/sliding/plan.ts';
import { givenTarget } from '../../../core/sliding/study-source.ts';
import { slidLayerState, useSlidLayer } from '../../../store/slid-layer.ts';
import { shellWords } from '../../plots/findings.ts';
import { energyFigure } from '../../sliding/energy-figure.ts';
import type { ReportPart } from './report-page.ts';

const DIGITISED_FILE = 'digitised.csv';
const TARGET_FILE = 'target.csv';
const SLID_FILE = 'slid.csv';

/** An option as a reader and as the command line have it; false where it is at its default. */
type Stated = readonly [name: string, value: string, ...flags: (string | number)[]] | false;

const list = (name: string, flag: string, landmarks: readonly number[] = []): Stated =>
  landmarks.length > 0 && [name, formatLandmarkList(landmarks), flag, formatLandmarkList(landmarks)];
const number = (name: string, flag: string, value?: number): Stated =>
  value !== undefined && [name, `${value}`, flag, value];

function statedOptions(options: SlideOptions, towardMean: boolean): Stated[] {
  const { method = 'bending', curves = [], pairs = [] } = options;
  const weights = Array.from(options.weights ?? []);
  return [
    ['Minimised', method === 'bending' ? 'bending energy' : 'Procrustes distance', '--method', method],
    ...curves.map((curve, at) => list(`Curve ${at + 1}`, '--curve', curve)),
    list('Surface', '--surface', options.surface),
    number('Most rounds', '--iterations', options.iterations),
    number('Tolerance', '--tolerance', options.tolerance),
    number('Step', '--step', options.step),
    pairs.length > 0 && ['Symmetric target', formatPairList(pairs), '--pairs', formatPairList(pairs)],
    list('Ignored', '--ignore', options.ignore),
    list('Fitted on', '--use', options.use),
    weights.some((weight) => weight !== 1) && ['Weights', weights.join(', '), '--weights', weights.join()],
    options.holdOnCurves === true && ['Held on the digitised curves', 'yes', '--hold-on-curves'],
    options.keepSide === true && ['Kept on the same side', 'yes', '--keep-side'],
    options.smoothNormals === true && ['Smoothed normals', 'yes', '--smooth-normals'],
    options.projectFixed === false && ['Fixed landmarks projected', 'no', '--no-project-fixed'],
    options.growthCheck === false && ['Stop when the change grows', 'no', '--no-growth-check'],
    options.recursive === false && ['Each round starts from', 'the digitised points', '--no-recursive'],
    towardMean && options.initialFit === false && ['Initial Procrustes fit', 'no', '--no-initial-fit'],
    towardMean && options.scaledMean === true && ['Mean taken at one size', 'yes', '--scaled-mean'],
  ];
}

/** Nothing, unless the analyses take slid points. */
export function slidingFindings(project: Project): ReportPart[] {
  const { result } = useSlidLayer.getState();
  if (!result || slidLayerState(project) !== 'current') return [];
  const { source, value: sliding } = result;
  const target = givenTarget(source);
  const stated = statedOptions(source.options, !target).filter((option) => option !== false);
  const line = shellWords([
    'morphoscope',
    ...(target ? ['relax', DIGITISED_FILE, '--to', TARGET_FILE] : ['slide', DIGITISED_FILE]),
    ...stated.flatMap(([, , ...flags]) => flags),
    ...(source.meshes ? ['--meshes', 'meshes'] : []),
    ...['-o', SLID_FILE],
  ]);
  const { curves = [], surface = [], pairs = [] } = source.options;
  const along = listed([
    ...(curves.length > 0 ? [counted(curves.length, 'curve')] : []),
    ...(surface.length > 0 ? ['the surface'] : []),
  ]);
  const toward = target ? `"${target.name}"` : `the ${pairs.length > 0 ? 'symmetric ' : ''}mean shape`;
  const rounds = `${counted(sliding.iterations, 'round')}${sliding.converged ? '' : ', without converging'}`;
  const projected = sliding.projected ? ', and projected back onto the meshes after each' : '';
  const isDrawn = source.shapes.some(({ drawn }) => drawn?.length);
  const needs = source.meshes
    ? 'the scans in a folder called meshes'
    : isDrawn && `the saved project in place of ${DIGITISED_FILE}`;
  return [
    {
      title: 'Sliding',
      methods: `Semilandmarks were slid along ${along} to minimise the ${stated[0][1]} from ${toward} (${rounds})${projected}.`,
      options: [
        ['Target', toward],
        ['On the meshes', sliding.projected ? 'yes' : 'no'],
        ...stated.map(([name, value]) => [name, value] as const),
      ],
      commands: needs
        ? [`# Sliding needs ${needs}. The lines after it start from its result, and run without it.`, `# ${line}`]
        : [line],
      inputs: [
        { name: DIGITISED_FILE, shapes: source.shapes, holds: 'the specimens as they were digitised' },
        ...(target ? [{ name: TARGET_FILE, shapes: [target], holds: 'the shape that they slid toward' }] : []),
      ],
      warnings: sliding.warnings,
      tables: [],
      figures: [energyFigure(sliding.bendingEnergy)],
    },
  ];
}
