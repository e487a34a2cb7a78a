import type { Exploration, OrdinationSettings } from '../../../core/model/sections/exploration.ts';
import { counted, listed } from '../../../core/model/wording.ts';
import type { Turn } from '../../../core/morphospace/box-view.ts';
import { isPlain, type Explored } from '../../../store/exploration.ts';
import { rounded, type DataTable } from '../../plots/data-table.ts';
import { commandLine, TABLE_FILE, type Findings } from '../../plots/findings.ts';
import type { ReportPart } from './report-page.ts';
import { colourWarnings, OUTLINE_CHOICES } from '../scatter-section.tsx';
import { METHOD_NAMES, percent, screeFigure, spaceFigure } from '../space-figures.ts';
import { spacePlotOf, type Extras } from '../space-plot.ts';
import { clustersTable, neighboursTable, reachFigure, scoreTables, varianceTable } from '../space-tables.ts';

export const PROJECTED_FILE = 'projected.csv';

type Option = readonly [name: string, value: string];

const MOST_AXES = 100;

/** Every score of a large study would make the page tens of megabytes. */
function withLeadingAxes(table: DataTable): DataTable {
  if (table.columns.length <= MOST_AXES + 1) return table;
  const leading = <T>(cells: readonly T[]) => cells.slice(0, MOST_AXES + 1);
  return {
    ...table,
    columns: leading(table.columns),
    rows: table.rows.map(leading),
    note: `These are the first ${MOST_AXES} axes; the command line gives all.`,
  };
}

/** The flags that make the command line's sample the app's. */
function sampleFlags({ sample, settings }: Explored, needsTable = false): string[] {
  const { average, sizeCorrected } = settings;
  const readsTable =
    needsTable || average !== '' || (sizeCorrected && sample.table.columns.some(({ name }) => name === 'logSize'));
  return [
    ...(readsTable ? ['--table', TABLE_FILE] : []),
    ...(average ? ['--average', average] : []),
    ...(sizeCorrected ? ['--size-corrected'] : []),
  ];
}

function adjustmentsOf({ average, sizeCorrected }: OrdinationSettings): string {
  const done = [
    ...(average ? [`averaging the replicates of each "${average}"`] : []),
    ...(sizeCorrected ? ['taking out the regression of shape on log centroid size'] : []),
  ];
  return done.length > 0 ? `, after ${listed(done)}` : '';
}

function methodOf({ method, group, components, between, within }: OrdinationSettings) {
  const flags = ['--method', method, '--group', group];
  const groups: Option = ['Groups', group];
  if (method === 'pca')
    return { phrase: 'principal component analysis of the covariance matrix', flags: [], options: [] };
  if (method === 'between-group')
    return { phrase: `between-group principal component analysis by "${group}"`, flags, options: [groups] };
  if (method === 'canonical')
    return {
      phrase: `canonical variate analysis by "${group}", on the leading ${components === null ? 'principal components' : counted(components, 'principal component')}`,
      flags: [...flags, ...(components === null ? [] : ['--components', components])],
      options: [
        groups,
        [
          'Principal components',
          `${components ?? 'enough for 95% of the variance; at most 30, and one for every three specimens'}`,
        ] as const,
      ],
    };
  return {
    phrase: `discriminant principal component analysis by "${group}" (the eigenvectors of total + ${between} × between-group − ${within} × within-group scatter)`,
    flags: [...flags, '--between', between, '--within', within],
    options: [groups, ['Between and within weights', `${between} and ${within}`] as const],
  };
}

export function spaceFindings(explored: Explored, exploration: Exploration, extras: Extras, turn: Turn): ReportPart {
  const { space, sample, settings } = explored;
  const { projected } = extras;
  const plot = { ...spacePlotOf(explored, exploration, { projected }), turn };
  const scatter = spaceFigure(plot);
  const { phrase, flags, options } = methodOf(settings);
  const isPca = settings.method === 'pca';
  const shares = space.labels.slice(0, 3).map((label, axis) => `${label} ${percent(space.proportion[axis])}`);
  const { heldOut, outline } = exploration.morphospace;
  const sentences = [
    `Shapes were ${isPlain(settings) ? '' : 'also '}ordinated by ${phrase}${adjustmentsOf(settings)} (${shares.join(', ')}).`,
    !isPca && heldOut && 'The plotted scores were cross-validated over ten folds.',
    projected &&
      `${counted(projected.scores.length, 'further specimen was', 'further specimens were')} aligned to the mean and projected onto these axes.`,
  ];
  const outlines = scatter.axes.length > 1 ? OUTLINE_CHOICES.find(({ value }) => value === outline)?.label : undefined;
  const projecting = projected?.aligned.length && !settings.sizeCorrected ? ['--project', PROJECTED_FILE] : [];
  const scoresFile = isPlain(settings) ? 'pca-scores.csv' : `${isPca ? 'adjusted-pca' : settings.method}-scores.csv`;
  return {
    title: `${METHOD_NAMES[settings.method]}${adjustmentsOf(settings)}`,
    methods: sentences.filter(Boolean).join(' '),
    options: [
      ...options,
      ['Plotted axes', scatter.axes.map((axis) => space.labels[axis]).join(', ')],
      ['Coloured by', plot.colour?.name ?? 'nothing'],
      ['Outlines', outlines?.toLowerCase() ?? 'none'],
    ],
    commands: [
      commandLine(isPca ? 'pca' : 'ordinate', [
        ...sampleFlags(explored, !isPca),
        ...flags,
        ...projecting,
        '-o',
        scoresFile,
      ]),
    ],
    warnings: [...space.warnings, ...colourWarnings(sample, plot.colour, outline), ...(projected?.warnings ?? [])],
    tables: [varianceTable(space), ...scoreTables(space, projected).map(withLeadingAxes)],
    inputs:
      projected && projecting.length > 0
        ? [{ name: PROJECTED_FILE, shapes: projected.aligned, holds: 'the projected specimens, aligned to the mean' }]
        : [],
    figures: space.labels.length > 1 ? [scatter, screeFigure(space, scatter.axes)] : [scatter],
  };
}

/** The nearest shapes and the density clusters, where they were asked for. */
export function neighbourFindings(
  explored: Explored,
  exploration: Exploration,
  { neighbours, clusters }: Extras,
  turn: Turn,
): Findings[] {
  const { names } = explored.space;
  const { count, components } = exploration.neighbours;
  const measure =
    components === null ? 'the aligned coordinates' : `the leading ${counted(components, 'principal component')}`;
  const distance = `Euclidean distance over ${measure}${adjustmentsOf(explored.settings)}`;
  const flags = [...sampleFlags(explored), ...(components === null ? [] : ['--components', components])];
  const scatter = (title: string, extras: Extras) => ({
    ...spaceFigure({ ...spacePlotOf(explored, exploration, extras), turn }),
    title,
  });
  const nearest: Findings | undefined = neighbours && {
    title: 'Nearest shapes',
    methods: `For each specimen we found the ${counted(count, 'nearest shape')}, by ${distance}.`,
    options: [
      ['Neighbours', `${count}`],
      ['Distance', distance],
    ],
    commands: [commandLine('neighbours', [...flags, '--count', count, '-o', 'neighbours.csv'])],
    warnings: [],
    tables: [neighboursTable(names, neighbours)],
    figures: exploration.neighbours.graph ? [scatter('Nearest-neighbour graph', { neighbours })] : [],
  };
  const dense: Findings | undefined = clusters && {
    title: 'Density clusters',
    methods: `DBSCAN (radius ${rounded(clusters.radius)}, at least ${clusters.minimum} specimens in a core; ${distance}) found ${counted(clusters.count, 'cluster')}.`,
    options: [
      ['Radius', rounded(clusters.radius)],
      ['Core size', `${clusters.minimum}`],
      ['Distance', distance],
    ],
    // A radius that was found lies exactly on a specimen's distance, so it is found again and not written out.
    commands: [
      commandLine('cluster', [
        ...flags,
        '--minimum',
        clusters.minimum,
        ...(exploration.neighbours.radius === null ? [] : ['--radius', clusters.radius]),
        '-o',
        'clusters.csv',
      ]),
    ],
    warnings: [],
    tables: [clustersTable(names, clusters)],
    figures: [scatter('Density clusters', { clusters }), reachFigure(clusters)],
  };
  return [nearest, dense].filter((findings) => findings !== undefined);
}
