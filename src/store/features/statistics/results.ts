import { isAdjusted } from '../../../core/features/explore/params.ts';
import { columnsRead, lackingIn, type AnalysisRequest } from '../../../core/features/statistics/analysis.ts';
import { savedRequest, type SavedAnalysis } from '../../../core/features/statistics/settings.ts';
import { hasHoles } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { cellsOf, emptyTable, joinTables } from '../../../core/model/table.ts';
import { counted, listedNames } from '../../../core/model/wording.ts';
import type { Shapes } from '../../../core/params/param.ts';
import { basisOf, outdatedColumns } from '../../../core/project/basis.ts';
import { findingsOf } from '../../../core/report/part.ts';
import { attributeNames } from '../../../core/stats/samples/attributes.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { currentProject, currentStudy, editStudy } from '../../document/project.ts';
import { derive, type Get, type Status } from '../../engine/derive.ts';
import { notify } from '../../engine/notices.ts';
import { material } from '../align/aligned.ts';
import { readAside } from '../files/read-aside.ts';

/** An analysis to run. Each `key` keeps its own result, so that going from one to another computes nothing. */
export interface Asked<Result = unknown> extends AnalysisRequest<Result> {
  readonly key: string;
}

/** One of the morphospace's that names no column goes without the table, so that editing that does not refit it. */
const readsTable = ({ analysis, options }: AnalysisRequest) =>
  analysis.shelf || options.group || options.time || isAdjusted(options);

const results = derive({
  label: 'Analysing',
  key: (asked?: Asked) => asked?.key ?? '',
  source(_project, get, asked?: Asked) {
    if (!asked) return undefined;
    const whole = get(material);
    const own = readsTable(asked) ? whole : { ...whole, sample: { ...whole.sample, table: emptyTable } };
    return { id: asked.analysis.id, options: asked.options, material: own };
  },
  compute: (input, task) => pool.run('statistics.run', input, task),
});

export const resultIn = <Result>(get: Get, asked: Asked<Result>) => get(results, asked) as Result;
export const useResult = <Result>(asked?: Asked<Result>) => results.use(asked) as Status<Result>;
export const ensureResult = <Result>(asked: Asked<Result>) => results.ensure(asked) as Promise<Result>;

/** A saved analysis as the app shows it. It runs by itself whenever its options or the study change. */
export const shownAnalysis = derive({
  key: (saved?: SavedAnalysis) => `${saved?.id}`,
  source(project, get, saved?: SavedAnalysis) {
    if (!saved) return undefined;
    const request = savedRequest(saved);
    const of = get(material);
    if (lackingIn(request, of)) return undefined;
    const outdated = outdatedColumns(project, columnsRead(request, project.study.table));
    return { request, material: of, outdated, result: resultIn(get, { ...request, key: `${saved.id}` }) };
  },
  make({ request, material: of, outdated, result }) {
    const account = request.analysis.account(result, request.options, of);
    return {
      request,
      material: of,
      result,
      effects: account.effects,
      findings: findingsOf(request, account, outdated),
    };
  },
});

/** Says whether a column's numeric-looking cells are group codes. */
export function setFactor(name: string, factor: boolean): void {
  editStudy(`take "${name}" as ${factor ? 'groups' : 'numbers'}`, (study) => {
    const columns = study.table.columns.map((column) => (column.name === name ? { ...column, factor } : column));
    return { ...study, table: { ...study.table, columns } };
  });
}

/** `name`, or with a number if the table has such an attribute. */
export function freeAttributeName(name: string): string {
  const taken = attributeNames(currentStudy().table);
  let free = name;
  for (let copy = 2; taken.includes(free); copy++) free = `${name} ${copy}`;
  return free;
}

/** Adds an analysis's column of groups to the table, with what it rests on. It never takes the place of another. */
export function saveAttribute<Result>(request: AnalysisRequest<Result>, result: Result, chosenName?: string): void {
  const project = currentProject();
  const { table } = project.study;
  const made = request.analysis.attribute?.(result, request.options);
  const names = material.look().status.value?.sample.names;
  if (!made || !names) throw new DataError('the study has changed since this was worked out. Run the analysis again.');
  const name = chosenName ?? freeAttributeName(made.name);
  if (name.trim() === '') throw new DataError('an attribute needs a name.');
  if (name !== freeAttributeName(name))
    throw new DataError(`there is already an attribute "${name}". Choose another name.`);
  const { average } = request.options;
  const owners = typeof average === 'string' ? cellsOf(table, average, names).map((cell) => cell.trim()) : names;
  const added = {
    columns: [{ name, factor: true, basis: basisOf(project, columnsRead(request, table)) }],
    rows: names.map((specimen, at) => ({ specimen, cells: [made.cells.get(owners[at]) ?? ''] })),
  };
  editStudy(`add the attribute "${name}"`, (study) => ({ ...study, table: joinTables(table, added) }));
  notify({ tone: 'info', text: `Saved the ${made.label} as the attribute "${name}".` });
}

/** Reads landmark files for a setting that keeps them. */
export async function readShapes(files: readonly File[]): Promise<Shapes | undefined> {
  const read = await readAside(files);
  if (!read) return undefined;
  const { dims, specimens } = read.study;
  const file = files.length === 1 ? files[0].name : counted(files.length, 'file');
  if (specimens.length === 0) throw new DataError('no landmarks were found here.', { file });
  const holed = specimens.filter(hasHoles).map(({ name }) => name);
  if (holed.length > 0)
    throw new DataError(`landmarks are missing in ${listedNames(holed)}. Estimate them first.`, { file });
  for (const text of read.warnings) notify({ tone: 'warning', text });
  return { file, dims, specimens: specimens.map(({ name, coordinates }) => ({ name, coordinates: [...coordinates] })) };
}
