import { version } from '../../../../package.json';
import { attributeCell, csvText } from '../../../core/formats/csv-writer.ts';
import { writeLandmarks } from '../../../core/formats/write.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Project } from '../../../core/model/project.ts';
import { emptyStudy } from '../../../core/model/study.ts';
import { plainTemplate } from '../../../core/model/template.ts';
import type { AlignedSet } from '../../../core/shape/aligned-set.ts';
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
import { axisPictures } from './axis-pictures.ts';
import { alignmentFindings, dataFindings, LANDMARKS_FILE } from './preparation.ts';
import type { Report, ReportPart } from './report-page.ts';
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

async function filesOf({ study }: Project, { inputs, kept }: AlignedSet): Promise<Report['files']> {
  const specimens = inputs.map(({ name, dims, coordinates }) => ({ name, dims, coordinates }));
  const [{ chunks }] = writeLandmarks(
    { ...emptyStudy, dims: study.dims, template: plainTemplate(kept.length), specimens },
    'csv',
  ).files;
  const { columns, rows } = study.table;
  const analysed = new Set(specimens.map(({ name }) => name));
  const lines = rows
    .filter(({ specimen }) => analysed.has(specimen))
    .map(({ specimen, cells }) => [specimen, ...cells.map(attributeCell)]);
  return [
    { name: LANDMARKS_FILE, text: await new Blob([...chunks]).text() },
    ...(columns.length > 0
      ? [{ name: TABLE_FILE, text: csvText([['specimen', ...columns.map(({ name }) => name)], ...lines]) }]
      : []),
  ];
}

/** Brings every analysis that the user set up to date. Undefined if the study cannot be aligned; the user has been told why. */
export async function gatherReport(choices: ReportChoices): Promise<Report | undefined> {
  const sample = await ensureSample();
  const set = currentAlignedSet();
  if (!sample || !set) return undefined;
  const project = currentProject();
  const { ordination, sweep } = project.exploration;
  const plain = needed(await ensureExplored(set, sample, PLAIN_PCA));
  const parts = [
    dataFindings(project, set),
    alignmentFindings(set),
    ...(await spaceParts(plain, project, isPlain(ordination))),
    ...(isPlain(ordination)
      ? []
      : await spaceParts(needed(await ensureExplored(set, sample, ordination)), project, true)),
    ...(choices.sweep ? [sweepFindings(sweepOf(sample, plain.space, sweep))] : []),
  ];
  const last = parts[parts.length - 1];
  const files = `${LANDMARKS_FILE} holds the specimens as they entered the alignment${project.study.table.columns.length > 0 ? `, and ${TABLE_FILE} their attributes` : ''}.`;
  return {
    title: project.name,
    subtitle: `Made with morphoscope ${version} on ${new Date().toLocaleDateString('en-GB', { dateStyle: 'long' })}`,
    parts: parts.with(-1, { ...last, methods: `${last.methods} All analyses were run in morphoscope ${version}.` }),
    preamble: `${files} ${choices.data ? 'Save the files below into an empty folder, and run these lines there.' : 'This page does not hold them.'}`,
    files: choices.data ? await filesOf(project, set) : [],
  };
}
