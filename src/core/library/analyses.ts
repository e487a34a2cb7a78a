import { z } from 'zod';
import { alignmentParams, PLAIN_ALIGNMENT } from '../features/align/params.ts';
import { requireMeshes, type SlidingSource } from '../features/slide/source.ts';
import { analysisCalled } from '../features/statistics/analyses/index.ts';
import { columnsRead, runAnalysis } from '../features/statistics/analysis.ts';
import { memorySource, type ByteSource } from '../formats/byte-source.ts';
import { readMesh } from '../formats/meshes/index.ts';
import { checked } from '../formats/text/versioned-json.ts';
import { zipEntries } from '../formats/zip.ts';
import { DataError } from '../model/data-error.ts';
import { jsonText, type DataTable } from '../model/data-table.ts';
import type { FileReference } from '../model/study.ts';
import { withGiven } from '../params/given.ts';
import type { Params, Values } from '../params/param.ts';
import { shapeOf } from '../params/schema.ts';
import { outdatedColumns } from '../project/basis.ts';
import { prepareMaterial } from '../project/preparation.ts';
import { readProject as readContents, type ProjectContents } from '../project/project-file.ts';
import { savedOptions } from '../project/saved-options.ts';
import { localCrew } from '../sliding/crew.ts';
import { slideOrRelax, type Sliding } from '../sliding/rounds.ts';
import { fromPublic, toPublic, type Study } from './specimens.ts';

/** An opened project file. Its settings are not public: `analyse` follows them. */
export interface SavedProject {
  readonly name: string;
  readonly study: Study;
  /** What could not be read. */
  readonly warnings: readonly string[];
}

export interface Analysed {
  /** What the command's `--json` prints. */
  readonly report: Record<string, unknown>;
  /** Sentences for a methods section. */
  readonly methods: string;
  readonly tables: readonly DataTable[];
  readonly warnings: readonly string[];
}

type Options = Readonly<Record<string, unknown>>;

const opened = new WeakMap<object, ProjectContents>();

/** Opens a `.morphoscope` file of any version so far. */
export async function readProject(source: ByteSource): Promise<SavedProject> {
  const contents = await readContents(await zipEntries(source), source.name);
  const { name, study } = contents.project;
  const saved = { name, study: { ...study, specimens: study.specimens.map(toPublic) }, warnings: contents.warnings };
  opened.set(saved, contents);
  return saved;
}

function slideHere(source: SlidingSource, files: ProjectContents['files'] = []): Promise<Sliding> {
  const meshes = requireMeshes(source);
  async function load({ id, name }: FileReference) {
    const entry = files.find(([file]) => file.id === id)?.[1];
    if (!entry) throw new DataError('the project must be slid again, but was saved without this scan.', { file: name });
    const chunks = [];
    for await (const chunk of entry.chunks()) chunks.push(chunk);
    const bytes = new Uint8Array(await new Blob(chunks).arrayBuffer());
    return { ...(await readMesh(memorySource(name, bytes))), file: name };
  }
  return slideOrRelax(localCrew(meshes && ((specimen) => load(meshes[specimen]))), source);
}

function settled<Of extends Params>(params: Of, base: Partial<Values<Of>>, given: Options, warnings: string[]) {
  checked(z.strictObject(shapeOf(params as Params)), given);
  const found = withGiven(params, base, given as Partial<Values<Of>>, (key, value) =>
    value === undefined ? `"${key}"` : `"${key}": ${JSON.stringify(value)}`,
  );
  if (found.fault) throw new DataError(found.fault);
  warnings.push(...found.warnings);
  return found.values;
}

/**
 * Runs the analysis of a command, such as "anova", as the app and the command line do. A study is aligned as on the
 * command line. A project is slid and aligned as it was saved, and lends the analysis its options if it holds just one
 * set of them. `options` and `alignment` have the keys of the project file, and name landmarks.
 */
export async function analyse(
  of: Study | SavedProject,
  name: string,
  options: Options = {},
  alignment: Options = {},
): Promise<Analysed> {
  const contents = opened.get(of);
  if (!contents && !('specimens' in of)) throw new DataError('this is neither a study nor what readProject gave.');
  const { project, files } = contents ?? {};
  const analysis = analysisCalled(name);
  const saved = project ? savedOptions(project, analysis) : [];
  const warnings: string[] = [];
  if (saved.length > 1)
    warnings.push(`The project holds ${saved.length} sets of options for ${name}, so none of them was taken.`);
  const values = settled(analysis.params, saved.length === 1 ? saved[0] : {}, options, warnings);
  const request = { analysis, options: values };
  const preparation = {
    study: 'specimens' in of ? { ...of, specimens: of.specimens.map(fromPublic) } : of.study,
    ...project,
    alignment: settled(alignmentParams, project?.alignment ?? PLAIN_ALIGNMENT, alignment, warnings),
  };
  const { set, material } = await prepareMaterial(preparation, (source) => slideHere(source, files));
  const result = runAnalysis(request, material);
  const { methods, tables, warnings: own = [] } = analysis.account(result, values, material);
  const outdated = project ? outdatedColumns(project, columnsRead(request, project.study.table)) : [];
  return {
    report: JSON.parse(jsonText(analysis.json(result, values))),
    methods,
    tables,
    warnings: [...new Set([...warnings, ...set.warnings, ...outdated, ...own])],
  };
}
