import { entrantsTo, withAllSlots, type AlignedSet } from '../features/align/aligned-set.ts';
import { inputsWithOrigins } from '../features/align/aligned-study.ts';
import type { Material } from '../features/align/material.ts';
import { alignmentParams, usesMirrors } from '../features/align/params.ts';
import { countOrigins, countUnreviewed } from '../features/digitise/review.ts';
import { energyFigure } from '../features/slide/energy-figure.ts';
import { MEAN_ONLY, slidingParams } from '../features/slide/params.ts';
import { slidingSourceOf, type SlidLayer } from '../features/slide/source.ts';
import { indicesUpTo } from '../model/configuration.ts';
import { formatLandmarkList, formatPairList } from '../model/landmark-list.ts';
import { estimatedLandmarks, landmarksWhere } from '../model/placement.ts';
import { landmarkKeys } from '../model/template.ts';
import { capitalised, counted, listed, listedNames, namesOf, sentences } from '../model/wording.ts';
import { shellWords, statementsOf } from '../params/statement.ts';
import type { Project } from '../project/project.ts';
import { alignmentFlags, LANDMARKS_FILE, rowsOfOptions, type ReportPart } from './part.ts';

const ALL = Infinity;

function estimation({ study, alignment }: Project, { settings: { nearest, mirror }, slid }: AlignedSet): string {
  if (entrantsTo(study, alignment).holed.length === 0) return '';
  if (slid) return ', by a thin-plate spline in the course of sliding';
  const reference = nearest
    ? `the ${counted(nearest, 'most similar complete specimen')}`
    : 'the mean of the complete specimens';
  return `, ${mirror ? 'by mirroring where the other side was present, and otherwise ' : ''}by a thin-plate spline from ${reference}`;
}

export function dataPart(project: Project, set: AlignedSet): ReportPart {
  const { specimens, template, table, space, dims } = project.study;
  const { inputs, kept } = set;
  const analysed = new Set(namesOf(inputs));
  const omitted = specimens.filter(({ name }) => !analysed.has(name)).map(({ name }) => name);
  const dropped = indicesUpTo(template.landmarks.length).filter((landmark) => !kept.includes(landmark));
  const semilandmarks = kept.filter((landmark) => template.landmarks[landmark].kind !== 'fixed').length;
  const estimated = inputs
    .map((input) => ({ name: input.name, landmarks: estimatedLandmarks(input).map((slot) => kept[slot]) }))
    .filter(({ landmarks }) => landmarks.length > 0);
  const points = estimated.flatMap(({ landmarks }) => landmarks).length;
  // Sliding has a part of its own, and would hide how the points came about.
  const digitised = inputsWithOrigins(project.study, set, false);
  const origins = countOrigins(digitised);
  const unreviewed = countUnreviewed(digitised);
  const slid = set.slid ? inputsWithOrigins(project.study, set) : [];
  const moved = slid.reduce((sum, each) => sum + landmarksWhere(each, ({ by }) => by === 'slid').length, 0);
  const shares = origins.map(({ count, words }) => `${count} ${count > 1 ? 'were' : 'was'} ${words}`);
  const attributes = table.columns.map(({ name, factor }) => (factor ? `${name} (as groups)` : name));
  const estimates = estimated.map(({ name, landmarks }) => `${name}: ${formatLandmarkList(landmarks)}`);
  return {
    title: 'Data',
    methods: sentences(
      `We analysed ${counted(inputs.length, 'specimen')}, each with ${counted(kept.length, 'landmark')} in ${dims}D${semilandmarks > 0 ? `, ${semilandmarks} of them semilandmarks` : ''}.`,
      omitted.length > 0 && `${counted(omitted.length, 'further specimen was', 'further specimens were')} left out.`,
      dropped.length > 0 && `We left out ${counted(dropped.length, 'landmark')} (${formatLandmarkList(dropped)}).`,
      points > 0 &&
        `${counted(points, 'missing landmark was', 'missing landmarks were')} estimated, in ${counted(estimated.length, 'specimen')}${estimation(project, set)}.`,
      digitised.some(({ placements }) => placements) &&
        `Of the ${inputs.length * kept.length} points, ${listed(shares, ALL)}; ${unreviewed > 0 ? `${unreviewed} had not` : 'all had'} been reviewed.`,
      moved > 0 && `Sliding moved ${counted(moved, 'point')}.`,
    ),
    options: rowsOfOptions({
      Specimens: `${inputs.length}`,
      Landmarks: `${kept.length} in ${dims}D`,
      Unit: space.unit,
      Attributes: listed(attributes, ALL),
      'Specimens left out': listedNames(omitted, ALL),
      'Landmarks left out': formatLandmarkList(dropped),
      'Origins of the points': origins.map(({ count, words }) => `${count} ${words}`).join('; '),
      'Points not reviewed': `${unreviewed}`,
      'Estimated landmarks': estimates.join('; '),
    }),
  };
}

const DIGITISED_FILE = 'digitised.csv';
const TARGET_FILE = 'target.csv';

export function slidingPart(project: Project, layer: SlidLayer): ReportPart {
  const { shapes, meshes, target, options } = slidingSourceOf(project);
  const { method, projectFixed, curves = [], surface = [], pairs = [] } = options;
  const weights = Array.from(options.weights ?? []);
  const keys = landmarkKeys(project.study.template);
  const values = {
    ...project.sliding,
    onMeshes: layer.projected,
    ...(target && Object.fromEntries(MEAN_ONLY.map((key) => [key, undefined]))),
  };
  const extra = (label: string, flag: string, text: string) => (text ? [{ label, text, flags: [flag, text] }] : []);
  const stated = [
    ...curves.flatMap((curve, at) => extra(`Curve ${at + 1}`, '--curve', formatLandmarkList(curve))),
    ...extra('Surface', '--surface', formatLandmarkList(surface)),
    ...statementsOf(slidingParams, values, keys),
    ...extra('Pairs', '--pairs', formatPairList(pairs)),
    ...extra('Weights', '--weights', weights.some((weight) => weight !== 1) ? weights.join() : ''),
  ];
  const line = shellWords([
    'morphoscope',
    ...(target ? ['relax', DIGITISED_FILE, '--to', TARGET_FILE] : ['slide', DIGITISED_FILE]),
    ...stated.flatMap(({ flags }) => flags),
    ...(meshes ? ['--meshes', 'meshes'] : []),
    ...['-o', 'slid.csv'],
  ]);
  const along = listed([
    ...(curves.length > 0 ? [counted(curves.length, 'curve')] : []),
    ...(surface.length > 0 ? ['the surface'] : []),
  ]);
  const toward = target ? `"${target.name}"` : `the ${pairs.length > 0 ? 'symmetric ' : ''}mean shape`;
  const rounds = `${counted(layer.iterations, 'round')}${layer.converged ? '' : ', without converging'}`;
  const isDrawn = shapes.some(({ drawn }) => drawn?.length);
  const needs = meshes
    ? 'the scans in a folder called meshes'
    : isDrawn && `the saved project in place of ${DIGITISED_FILE}`;
  return {
    title: 'Sliding',
    methods: sentences(
      `Semilandmarks were slid along ${along} to minimise the ${method === 'bending' ? 'bending energy' : 'Procrustes distance'} from ${toward} (${rounds})${layer.projected ? ', and projected back onto the meshes after each' : ''}.`,
      layer.projected &&
        (projectFixed
          ? 'The fixed landmarks were projected onto the meshes too.'
          : 'The fixed landmarks stayed as digitised.'),
    ),
    options: [{ label: 'Target', text: toward }, ...stated],
    commands: needs
      ? [`# Sliding needs ${needs}. The lines after it start from its result, and run without it.`, `# ${line}`]
      : [line],
    inputs: [
      { name: DIGITISED_FILE, shapes, holds: 'the specimens as they were digitised' },
      ...(target ? [{ name: TARGET_FILE, shapes: [target], holds: 'the shape that they slid toward' }] : []),
    ],
    warnings: layer.warnings.map(capitalised),
    figures: [energyFigure(layer.bendingEnergy)],
  };
}

export function alignmentPart(set: AlignedSet, material: Material): ReportPart {
  const { inputs, landmarks, kept, centroidSize, distanceToMean, warnings, settings } = set;
  const { scale, reflect, symmetric } = settings;
  const { use } = set.options;
  const missing = settings.missing === 'ask' ? undefined : settings.missing;
  const shapes = inputs.map((shape) => withAllSlots(shape, set));
  const outputs = ['-o', 'aligned.csv', '--sizes', 'sizes.csv'];
  return {
    title: 'Procrustes alignment',
    methods: sentences(
      `Specimens were superimposed by generalised Procrustes analysis${use ? ` on landmarks ${formatLandmarkList(use.map((slot) => kept[slot]))}` : ''}, ${scale ? 'scaled to unit centroid size' : 'keeping their size'} and ${reflect ? 'allowing' : 'without'} reflection.`,
      usesMirrors(settings) &&
        `They were aligned together with their relabelled mirror images${symmetric ? ', and the symmetric component was kept' : ''}.`,
      scale && 'The aligned coordinates were projected onto the tangent space at the mean.',
    ),
    options: statementsOf(alignmentParams, { ...settings, tangent: true, missing }, landmarks),
    commands: [
      shellWords(['morphoscope', 'align', LANDMARKS_FILE, ...alignmentFlags(material, { tangent: true }), ...outputs]),
    ],
    inputs: [{ name: LANDMARKS_FILE, shapes, holds: 'the specimens as they entered the alignment' }],
    warnings,
    tables: [
      {
        title: 'Sizes and distances',
        columns: ['specimen', 'centroid size', 'distance to the mean'],
        rows: inputs.map(({ name }, at) => [name, centroidSize[at], distanceToMean[at]]),
      },
    ],
  };
}
