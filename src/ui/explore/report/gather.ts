import { version } from '../../../../package.json';
import { attributeCell, csvText } from '../../../core/formats/csv-writer.ts';
import { writeLandmarks } from '../../../core/formats/write.ts';
import { landmarkCount, type Configuration } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Project } from '../../../core/model/project.ts';
import { emptyStudy } from '../../../core/model/study.ts';
import { plainTemplate } from '../../../core/model/template.ts';
import type { Sample } from '../../../core/stats/sample.ts';
import { currentAlignedSet } from '../../../store/alignment.ts';
import type { Analysis } from '../../../store/exploration-analysis.ts';
import { clustering, clusteringInput, nearest, nearestInput } from '../../../store/exploration-neighbours.ts';
import { ensureSample } from '../../../store/exploration-sample.ts';
import { useExplorationView } from '../../../store/exploration-view.ts';
import { projection, projectionSource } from '../../../store/exploration-visitors.ts';
import { ensureExplored, isPlain, PLAIN_PCA, type Explored } from '../../../store/exploration.ts';
import { currentProject } from '../../../store/project.ts';
import { TABLE_FILE } from '../../plots/findings.ts';
import { sweepOf } from '../sweep-data.ts';
import { reportedAnalyses } from '../../statistics/report.ts';
import { axisPictures } from './axis-pictures.ts';
import { alignmentFindings, dataFindings } from './preparation.ts';
import type { Report, ReportPart } from './report-page.ts';
import { slidingFindings } from './sliding-findings.ts';
import { neighbourFindings, spaceFindings } from './space-findings.ts';
import { sweepFindings } from './sweep-findings.ts';

export interface ReportChoices {
  readonly sweep: boolean;
  /** Embed the files that the command lines read. */
  readonly data: boolean;
}

/** A report must not leave out in silence what the user set up, so any failure stops it. */
function needed<Value>({ value, error }: { value?: Value; error?: string }): Value {
  if (value === undefined) throw new DataError(`the report was not written. ${error}`);
  return value;
}

async function ifAsked<Source, Value>(analysis: Analysis<Source, Value>, source?: Source): Promise<Value | undefined> {
  return source && needed(await analysis.ensure(source));
}

async function spaceParts(explored: Explored, project: Project, isChosen: boolean): Promise<ReportPart[]> {
  const { study, alignment, sliding, exploration } = project;
  const { visitors, showExcluded } = exploration.morphospace;
  const turn = useExplorationView.getState().scatterTurn;
  const extras = isChosen
    ? {
        projected: await ifAsked(
          projection,
          projectionSource({ explored, study, alignment, sliding, visitors, showExcluded }),
        ),
        neighbours: await ifAsked(nearest, nearestInput(explored.sample, exploration.neighbours)),
        clusters: await ifAsked(clustering, clusteringInput(explored.sample, exploration.neighbours)),
      }
    : {};
  return [
    { ...spaceFindings(explored, exploration, extras, turn), pictures: await axisPictures(explored, project) },
    ...neighbourFindings(explored, exploration, extras, turn),
  ];
}

function landmarksCsv(shapes: readonly Configuration[]): Promise<string> {
  const specimens = shapes.map(({ name = '', dims, coordinates }) => ({ name, dims, coordinates }));
  const study = { ...emptyStudy, dims: shapes[0].dims, template: plainTemplate(landmarkCount(shapes[0])), specimens };
  return new Blob([...writeLandmarks(study, 'csv').files[0].chunks]).text();
}

function attributesCsv({ names, table: { columns, rows } }: Sample): string {
  const analysed = new Set(names);
  const lines = rows
    .filter(({ specimen }) => analysed.has(specimen))
    .map(({ specimen, cells }) => [specimen, ...cells.map(attributeCell)]);
  return csvText([['specimen', ...columns.map(({ name }) => name)], ...lines]);
}

/** What the command lines read. */
function inputsOf(parts: readonly ReportPart[], sample: Sample) {
  const landmarks = parts
    .flatMap(({ inputs = [] }) => inputs)
    .map(({ shapes, ...input }) => ({ ...input, write: () => landmarksCsv(shapes) }));
  const table = { name: TABLE_FILE, holds: 'the attributes', write: async () => attributesCsv(sample) };
  return sample.table.columns.length > 0 ? [...landmarks, table] : landmarks;
}

/** Brings every analysis that the user set up to date. Undefined if the study cannot be aligned; the user has been told why. */
export async function gatherReport(choices: ReportChoices): Promise<Report | undefined> {
  const sample = await ensureSample();
  const set = currentAlignedSet();
  if (!sample || !set) return undefined;
  const project = currentProject();
  const { ordination, sweep } = project.exploration;
  const plain = needed(await ensureExplored(set, sample, isPlain(ordination) ? ordination : PLAIN_PCA));
  const parts: ReportPart[] = [
    dataFindings(project, set),
    ...slidingFindings(project),
    alignmentFindings(set),
    ...(await spaceParts(plain, project, isPlain(ordination))),
    ...(isPlain(ordination)
      ? []
      : await spaceParts(needed(await ensureExplored(set, sample, ordination)), project, true)),
    ...(choices.sweep ? [sweepFindings(sweepOf(sample, plain.space, sweep))] : []),
    ...(await reportedAnalyses(project, set, sample)),
  ];
  const last = parts[parts.length - 1];
  const inputs = inputsOf(parts, sample);
  const files = inputs.map(({ name, holds }) => `${name} holds ${holds}.`).join(' ');
  return {
    title: project.name,
    subtitle: `Made with morphoscope ${version} on ${new Date().toLocaleDateString('en-GB', { dateStyle: 'long' })}`,
    parts: parts.with(-1, { ...last, methods: `${last.methods} All analyses were run in morphoscope ${version}.` }),
    preamble: `${files} ${choices.data ? 'Save the files below into an empty folder, and run these lines there.' : 'This page does not hold them.'}`,
    files: choices.data
      ? await Promise.all(inputs.map(async ({ name, write }) => ({ name, text: await write() })))
      : [],
  };
}
