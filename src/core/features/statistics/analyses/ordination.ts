import { extentOf } from '../../../geometry/extent.ts';
import { indicesUpTo, type Configuration } from '../../../model/configuration.ts';
import type { Cell, DataTable } from '../../../model/data-table.ts';
import { valueText } from '../../../model/value-text.ts';
import { counted, percent, sentences } from '../../../model/wording.ts';
import { COUNT, param, required, type Shapes, type Values } from '../../../params/param.ts';
import { groupOrdination } from '../../../stats/ordination/group-ordination.ts';
import { pca as principalAxesOf, shapeAt, type Ordination } from '../../../stats/ordination/ordination.ts';
import { adjustedSample, type Adjustments } from '../../../stats/samples/adjusted-sample.ts';
import type { Sample } from '../../../stats/samples/sample.ts';
import type { Material } from '../../align/material.ts';
import { defineAnalysis, type Account } from '../analysis.ts';
import { adjusting, adjustmentParams, seed, shapeChange } from '../common.ts';
import { projectVisitors, type Projection } from '../visitors.ts';

export const ORDINATIONS = {
  pca: { label: 'Principal components', help: 'The directions of greatest variance' },
  'between-group': { label: 'Between-group PCA', help: 'The principal components of the group means' },
  canonical: {
    label: 'Canonical variates',
    help: 'The directions that part the groups best, relative to the variation within them',
  },
  discriminant: {
    label: 'Discriminant PCA',
    help: 'PCA that leans toward the groups; specimens without one count toward the total variance',
  },
} as const;

const { pca: _, ...BY_GROUPS } = ORDINATIONS;
const WEIGHT = { min: 0, step: 0.1, when: { method: ['discriminant'] }, lenient: true } as const;

const project = param.shapes('further specimens', {
  label: 'Projected specimens',
  help: 'Further specimens to place in the finished space',
  flag: '--project <file>',
});

const groupParams = {
  method: required<keyof typeof BY_GROUPS>('Choose the axes.', {
    ...param.choice(BY_GROUPS, { label: 'Method', help: 'How the axes are found', flag: '--method <name>' }),
    initial: undefined,
  }),
  group: required(
    'Choose the groups to fit the axes to.',
    param.column({
      label: 'Groups',
      help: 'The attribute that the axes are fitted to. Empty cells are unlabelled.',
      flag: '--group <column>',
    }),
  ),
  components: param.optionalNumber({
    ...COUNT,
    label: 'Components',
    help: 'The leading principal components that canonical variates are fitted to, or the axes that discriminant PCA keeps',
    flag: '--components <n>',
    empty: 'auto',
    when: { method: ['canonical', 'discriminant'] },
    lenient: true,
  }),
  between: param.number(1, {
    ...WEIGHT,
    label: 'Between',
    help: 'The weight added for scatter between groups',
    flag: '--between <x>',
  }),
  within: param.number(1, {
    ...WEIGHT,
    label: 'Within',
    help: 'The weight taken off for scatter within groups',
    flag: '--within <x>',
  }),
  project,
  ...adjustmentParams,
  seed,
};

export interface Ordinated {
  readonly space: Ordination;
  /** The sample after averaging or size correction, if there was any. */
  readonly adjusted?: Sample;
  readonly projected?: Projection;
}

function ordinated(
  material: Material,
  options: Adjustments & { project?: Shapes },
  axesOf: (sample: Sample) => Ordination,
): Ordinated {
  const sample = adjustedSample(material.sample, options);
  const space = axesOf(sample);
  const projected = options.project && projectVisitors(material, space, options.project, options);
  return { space, adjusted: sample === material.sample ? undefined : sample, projected };
}

const namesOf = ({ aligned }: Projection) => aligned.map(({ name = '' }) => name);

export function varianceTable({ labels, variance, proportion }: Ordination, most = labels.length): DataTable {
  let total = 0;
  return {
    title: 'Variance',
    columns: ['axis', 'variance', 'proportion', 'cumulative'],
    rows: Array.from(variance.subarray(0, most), (own, axis) => [
      labels[axis] ?? `PC${axis + 1}`,
      own,
      proportion[axis],
      (total += proportion[axis]),
    ]),
  };
}

/** The scores, and those that cross-validation and projection gave. */
export function scoreTables({ labels, names, scores, heldOutScores }: Ordination, projected?: Projection): DataTable[] {
  const table = (title: string, named: readonly string[], rows: readonly Float64Array[]) => ({
    title,
    long: true,
    columns: ['specimen', ...labels],
    rows: named.map((name, at) => [name, ...rows[at]]),
  });
  return [
    table('Scores', names, scores),
    ...(heldOutScores ? [table('Cross-validated scores', names, heldOutScores)] : []),
    ...(projected ? [table('Projected scores', namesOf(projected), projected.scores)] : []),
  ];
}

/** The shapes at the lowest and the highest score on an axis, named after them. */
export function axisEnds(space: Ordination, axis: number): Configuration[] {
  return extentOf(space.scores.map((row) => row[axis])).map((score) => ({
    ...shapeAt(
      space,
      indicesUpTo(axis + 1).map((each) => (each === axis ? score : 0)),
    ),
    name: `${space.labels[axis]} = ${valueText(Number(score.toPrecision(3)))}`,
  }));
}

function accountOf({ space, projected }: Ordinated, options: Adjustments, material: Material, method: string): Account {
  const { labels, proportion, heldOutScores, warnings } = space;
  const shares = labels.slice(0, 3).map((label, axis) => `${label} ${percent(proportion[axis])}`);
  const tables = scoreTables(space, projected);
  const withHeldOut = (row: readonly Cell[], heldOut?: Iterable<number>) => (heldOut ? [...row, ...heldOut] : row);
  const visitors =
    projected && tables.at(-1)?.rows.map((row, at) => withHeldOut(row, heldOutScores && projected.scores[at]));
  return {
    methods: sentences(
      adjusting(options),
      `Shapes were ordinated by ${method} (${shares.join(', ')}).`,
      projected &&
        `${counted(projected.scores.length, 'further specimen was', 'further specimens were')} aligned to the mean and projected onto these axes.`,
    ),
    warnings: [...warnings, ...(projected?.warnings ?? [])],
    tables: [varianceTable(space, Math.max(10, labels.length)), ...tables],
    saved: {
      columns: ['specimen', ...labels, ...(heldOutScores ? labels.map((label) => `${label} held out`) : [])],
      rows: [...tables[0].rows.map((row, at) => withHeldOut(row, heldOutScores?.[at])), ...(visitors ?? [])],
    },
    charts: [
      ...(labels.length > 1 ? [{ kind: 'scree', labels, proportion } as const] : []),
      ...labels
        .slice(0, 2)
        .map((label, axis) => shapeChange(material, `Shape change along ${label}`, axisEnds(space, axis))),
    ],
  };
}

const shared = {
  needs: 'aligned',
  writes: 'the scores',
  json: ({ space: { names, variance, proportion, scores, heldOutScores }, projected }: Ordinated) => ({
    names,
    variance,
    proportion,
    scores,
    heldOutScores,
    projected: projected && { names: namesOf(projected), scores: projected.scores },
  }),
} as const;

function titleOf(method: keyof typeof ORDINATIONS, { average, sizeCorrected }: Adjustments): string {
  return [ORDINATIONS[method].label, average && `averaged by ${average}`, sizeCorrected && 'corrected for size']
    .filter(Boolean)
    .join(', ');
}

export const pca = defineAnalysis({
  ...shared,
  id: 'pca',
  label: 'Principal components',
  question: 'Along which axes does shape vary most?',
  params: {
    components: param.optionalNumber({
      ...COUNT,
      label: 'Components',
      help: 'How many scores to give',
      flag: '--components <n>',
      empty: 'all',
    }),
    project,
    ...adjustmentParams,
  },
  title: (options) => titleOf('pca', options),
  run: (material, options) => ordinated(material, options, (sample) => principalAxesOf(sample, options)),
  account: (result, options, material) =>
    accountOf(result, options, material, 'principal component analysis of the covariance matrix'),
});

function methodOf({ method, group, components, between, within }: Values<typeof groupParams>): string {
  if (method === 'between-group') return `between-group principal component analysis by "${group}"`;
  if (method === 'discriminant')
    return `discriminant principal component analysis by "${group}" (the eigenvectors of total + ${between} × between-group − ${within} × within-group scatter)`;
  const leading = components
    ? counted(components, 'principal component')
    : 'principal components that held 95% of the variance (at most 30, and one for every three specimens)';
  return `canonical variate analysis by "${group}", on the leading ${leading}`;
}

export const ordinate = defineAnalysis({
  ...shared,
  id: 'ordinate',
  label: 'Between-group PCA, canonical variates or discriminant PCA',
  question: 'Along which axes do the groups differ?',
  params: groupParams,
  title: (options) => titleOf(options.method ?? 'between-group', options),
  run: (material, options, onProgress) =>
    ordinated(material, options, (sample) => groupOrdination(sample, { ...options, onProgress })),
  account: (result, options, material) => accountOf(result, options, material, methodOf(options)),
});
