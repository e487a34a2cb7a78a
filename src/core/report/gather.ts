import { version } from '../../../package.json';
import { studyOfShapes } from '../features/align/material.ts';
import {
  clusterRequest,
  colourWarnings,
  FIRST_TURNS,
  nearestRequest,
  ordinationRequest,
  spaceColour,
  spacePlotOf,
  type Explored,
  type Extras,
} from '../features/explore/explored.ts';
import {
  isPlain,
  ordinationParams,
  OUTLINE_CHOICES,
  PLAIN_PCA,
  type OrdinationSettings,
} from '../features/explore/params.ts';
import { spaceFigure } from '../features/explore/space-figures.ts';
import { sweepOf } from '../features/explore/sweep/sweep-data.ts';
import { visitingShapes } from '../features/explore/visitors.ts';
import type { Ordinated } from '../features/statistics/analyses/ordination.ts';
import { columnsRead, lackingIn, type AnalysisRequest } from '../features/statistics/analysis.ts';
import { savedRequest } from '../features/statistics/settings.ts';
import { csvText } from '../formats/csv-writer.ts';
import { pictureUrl } from '../formats/data-url.ts';
import { attributeRows } from '../formats/tables/attributes.ts';
import { writeLandmarks } from '../formats/write.ts';
import { indicesUpTo, landmarkCount, type Configuration } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { DataTable } from '../model/data-table.ts';
import { sameSource } from '../model/sameness.ts';
import type { FileReference } from '../model/study.ts';
import { plainTemplate } from '../model/template.ts';
import { capitalised, sentences } from '../model/wording.ts';
import { choiceLabel, valuesOf, type Shapes } from '../params/param.ts';
import type { Turn } from '../plots/box-view.ts';
import { outdatedColumns } from '../project/basis.ts';
import type { Prepared } from '../project/preparation.ts';
import { emptyProject, type Project } from '../project/project.ts';
import type { Sample } from '../stats/samples/sample.ts';
import type { StudyReport } from './page.ts';
import { findingsOf, repeating, rowsOfOptions, TABLE_FILE, type ReportPart, type ReportPicture } from './part.ts';
import { alignmentPart, dataPart, slidingPart } from './preparation.ts';
import { sweepPart, type SweepView } from './sweep.ts';

export interface ReportChoices {
  /** Include Through time. */
  readonly sweep: boolean;
  /** Embed the files that the command lines read. */
  readonly data: boolean;
}

/** What the app and the command line each do in their own way. */
export interface Reporter {
  /** `key` tells the report's analyses apart: a saved one has its number. */
  run<Result>(request: AnalysisRequest<Result>, key: string): Result | Promise<Result>;
  /** In milliseconds since 1970. */
  readonly date: number;
  readonly view?: SweepView & { readonly scatterTurn: Turn };
  /** The bytes of one of the project's assets, if they are at hand. */
  read(file: FileReference): Promise<Uint8Array | undefined>;
  /** The ends of the plotted axes, rendered. */
  pictures?(explored: Explored): Promise<ReportPicture[]>;
}

export const hasSweep = ({ exploration }: Project): boolean =>
  !sameSource(exploration.sweep, emptyProject.exploration.sweep);

const MOST_AXES = 100;

/** Every score of a large study would make the page tens of megabytes. */
function withLeadingAxes(table: DataTable): DataTable {
  if (table.columns.length <= MOST_AXES + 1) return table;
  const leading = <T>(cells: readonly T[]) => cells.slice(0, MOST_AXES + 1);
  const note = `These are the first ${MOST_AXES} axes; the command line gives all.`;
  return { ...table, columns: leading(table.columns), rows: table.rows.map(leading), note };
}

function landmarksCsv(shapes: readonly Configuration[]): Promise<string> {
  const count = landmarkCount(shapes[0]);
  const study = studyOfShapes({ template: plainTemplate(count), kept: indicesUpTo(count) }, shapes);
  return new Blob([...writeLandmarks(study, 'csv').files[0].chunks]).text();
}

/** What the command lines read. */
function inputsOf(parts: readonly ReportPart[], { names, table }: Sample) {
  const landmarks = parts
    .flatMap(({ inputs = [] }) => inputs)
    .map(({ shapes, ...input }) => ({ ...input, write: () => landmarksCsv(shapes) }));
  const write = async () => csvText(attributeRows(table, names));
  return table.columns.length > 0 ? [...landmarks, { name: TABLE_FILE, holds: 'the attributes', write }] : landmarks;
}

/** Runs every analysis that the project sets up. One that fails stops the report, which must leave out nothing in silence. */
export async function gatherReport(
  project: Project,
  { set, material, slid }: Prepared,
  choices: ReportChoices,
  reporter: Reporter,
): Promise<StudyReport> {
  const { study, exploration, statistics } = project;
  const { ordination, morphospace } = exploration;
  const view = reporter.view ?? FIRST_TURNS;
  const parts = [dataPart(project, set), ...(slid ? [slidingPart(project, slid)] : []), alignmentPart(set, material)];
  const results: StudyReport['results'][number][] = [];

  /** Adds an analysis's part, with what `extend` makes of its result. */
  async function add<Result>(
    request: AnalysisRequest<Result>,
    key: string,
    extend?: (result: Result, part: ReportPart) => Promise<Partial<ReportPart>>,
  ) {
    const { analysis, options } = request;
    const title = analysis.title(options);
    let result: Result;
    try {
      result = await reporter.run(request, key);
    } catch (error) {
      throw error instanceof DataError
        ? new DataError(`the report was not written. Mend or remove "${title}". ${capitalised(error.message)}`)
        : error;
    }
    const stem = /^\d+$/.test(key) ? `${analysis.id}-${key}` : key;
    const outdated = outdatedColumns(project, columnsRead(request, study.table));
    const part = {
      ...findingsOf(request, analysis.account(result, options, material), outdated),
      ...repeating(request, material, stem),
    };
    parts.push({ ...part, tables: part.tables?.map(withLeadingAxes), ...(await extend?.(result, part)) });
    results.push({ analysis: analysis.id, title, report: analysis.json(result, options) });
    return result;
  }

  const exploredOf = (settings: OrdinationSettings, { space, adjusted }: Ordinated): Explored => ({
    set,
    space,
    sample: adjusted ?? material.sample,
    settings: valuesOf(ordinationParams, settings),
  });
  const scatterOf = (explored: Explored, extras: Extras) =>
    spaceFigure({ ...spacePlotOf(explored, exploration, extras), turn: view.scatterTurn });

  async function addSpace(settings: OrdinationSettings, key: string, visitors?: Shapes): Promise<Explored> {
    const { analysis, options } = ordinationRequest(settings);
    const result = await add({ analysis, options: { ...options, project: visitors } }, key, async (own, part) => {
      const explored = exploredOf(settings, own);
      const colour = spaceColour(explored, morphospace.colour);
      const scatter = scatterOf(explored, own);
      const outline = scatter.axes.length > 1 && choiceLabel(OUTLINE_CHOICES, morphospace.outline);
      const plotted = {
        'Plotted axes': scatter.axes.map((axis) => own.space.labels[axis]).join(', '),
        'Coloured by': colour?.name,
        Outlines: outline,
      };
      const warnings = new Set([
        ...(part.warnings ?? []),
        ...outdatedColumns(project, [colour?.name]),
        ...colourWarnings(explored.sample, colour, morphospace.outline),
      ]);
      return {
        methods: sentences(
          part.methods,
          own.space.heldOutScores && morphospace.heldOut && 'The plotted scores were cross-validated over ten folds.',
        ),
        options: [...part.options, ...rowsOfOptions(plotted)],
        warnings: [...warnings],
        figures: [scatter, ...(part.figures ?? [])],
        pictures: await reporter.pictures?.(explored),
      };
    });
    return exploredOf(settings, result);
  }

  const visitors = visitingShapes(study, set, morphospace.visitors, morphospace.showExcluded);
  const plain = await addSpace(PLAIN_PCA, 'pca-scores', isPlain(ordination) ? visitors : undefined);
  const chosenKey = `${ordination.method === 'pca' ? 'adjusted-pca' : ordination.method}-scores`;
  const chosen = isPlain(ordination) ? plain : await addSpace(ordination, chosenKey, visitors);
  const nearest = nearestRequest(exploration);
  if (nearest)
    await add(nearest, 'neighbours', async (neighbours) => ({
      figures: exploration.neighbours.graph
        ? [{ ...scatterOf(chosen, { neighbours }), title: 'Nearest-neighbour graph' }]
        : [],
    }));
  const dense = clusterRequest(exploration);
  if (dense)
    await add(dense, 'clusters', async (clusters, { figures = [] }) => ({
      figures: [{ ...scatterOf(chosen, { clusters }), title: 'Density clusters' }, ...figures],
    }));
  if (choices.sweep) {
    const { sweep } = exploration;
    const image = sweep.image ? await reporter.read(sweep.image.file) : undefined;
    const swept = sweepOf(material.sample, plain.space, sweep, image && pictureUrl(image));
    parts.push(sweepPart(project, swept, material, view));
  }
  for (const saved of statistics.analyses) {
    const request = savedRequest(saved);
    const [lacking] = lackingIn(request, material) ?? [];
    if (lacking) {
      const title = request.analysis.title(request.options);
      parts.push({ title, methods: '', options: [], warnings: [`This was not run. ${lacking}`] });
    } else await add(request, `${saved.id}`);
  }

  const inputs = inputsOf(parts, material.sample);
  return {
    title: project.name,
    subtitle: `Made with morphoscope ${version} on ${new Intl.DateTimeFormat('en-GB', { dateStyle: 'long' }).format(reporter.date)}`,
    methods: sentences(...parts.map(({ methods }) => methods), `All analyses were run in morphoscope ${version}.`),
    parts,
    results,
    preamble: sentences(
      ...inputs.map(({ name, holds }) => `${name} holds ${holds}.`),
      choices.data
        ? 'Save the files below into an empty folder, and run these lines there.'
        : 'This page does not hold them.',
    ),
    files: choices.data
      ? await Promise.all(inputs.map(async ({ name, write }) => ({ name, text: await write() })))
      : [],
  };
}
