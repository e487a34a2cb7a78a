import { headerOf } from '../../../../core/formats/text/versioned-json.ts';
import { DataError } from '../../../../core/model/data-error.ts';
import { sameSource } from '../../../../core/model/sameness.ts';
import { filesOf, type Project } from '../../../../core/project/project.ts';
import {
  PROJECT_FORMAT,
  projectFromRecord,
  projectRecord,
  recordText,
  specimenRecord,
  structureRecord,
  type RestoredProject,
} from '../../../../core/project/project-record.ts';
import { database, summarySchema, type Summary } from './database.ts';

/** A study as one tab last read or wrote it. */
export interface Stored extends Partial<Pick<RestoredProject, 'embedded'>> {
  readonly summary: Summary;
  readonly project: Project;
  /** It is stored in an earlier format, so the next write must renew all its parts. */
  readonly isOlder?: boolean;
}

const partsOf = (id: string) => IDBKeyRange.bound([id], [id, []]);
const specimenPart = (name: string) => `specimen ${name}`;
const namesOf = ({ study }: Project) => study.specimens.map(({ name }) => name);
const withoutSpecimens = (project: Project) => ({
  ...project,
  slid: undefined,
  second: undefined,
  study: { ...project.study, specimens: undefined },
});

/** The parts that differ from those of `before`; undefined for one that is gone. */
function changedParts(project: Project, stored?: Stored): Map<string, unknown> {
  const before = stored?.isOlder ? undefined : stored?.project;
  const parts = new Map<string, unknown>(
    stored?.isOlder ? namesOf(stored.project).map((name) => [specimenPart(name), undefined]) : [],
  );
  const { slid, second } = project;
  if (slid !== before?.slid) parts.set('slid', slid);
  if (second !== before?.second)
    parts.set(
      'second',
      second && { ...structureRecord(second), specimens: second.study.specimens.map(specimenRecord) },
    );
  if (!before || !sameSource(withoutSpecimens(project), withoutSpecimens(before)))
    parts.set('project', projectRecord(project));
  if (!before || !sameSource(namesOf(project), namesOf(before))) parts.set('order', namesOf(project));
  const left = new Set(before?.study.specimens);
  const changed = project.study.specimens.filter((specimen) => !left.delete(specimen));
  for (const { name } of left) parts.set(specimenPart(name), undefined);
  for (const specimen of changed) {
    // Storing a view would store all of the buffer behind it.
    const { coordinates } = specimen;
    const own = coordinates.byteLength === coordinates.buffer.byteLength ? coordinates : coordinates.slice();
    parts.set(specimenPart(specimen.name), specimenRecord({ ...specimen, coordinates: own }));
  }
  return parts;
}

/**
 * Writes a project whole or not at all: over `before` if that is given, and otherwise as a new study. Writes nothing, and
 * gives undefined, if what is stored is no longer `before`.
 */
export async function writeStudy(project: Project, before?: Stored, source?: string): Promise<Stored | undefined> {
  const summary: Summary = {
    id: before?.summary.id ?? crypto.getRandomValues(new Uint32Array(4)).join('-'),
    revision: (before?.summary.revision ?? 0) + 1,
    name: project.name,
    savedAt: Date.now(),
    specimens: project.study.specimens.length,
    landmarks: project.study.template.landmarks.length,
    files: filesOf(project).map(({ id }) => id),
    source,
  };
  const changes = changedParts(project, before);
  const embedded = [...(before?.embedded ?? [])];
  // Only then, since a transaction on the files waits for every scan that is being copied in.
  const stores = ['summaries', 'parts', ...(embedded.length > 0 ? (['files'] as const) : [])] as const;
  const transaction = (await database()).transaction(stores, 'readwrite', { durability: 'strict' });
  const [summaries, parts] = [transaction.objectStore('summaries'), transaction.objectStore('parts')];
  // A request that fails aborts the transaction, whose own error then says no more than that.
  let refusal: unknown;
  const leave = (request: Promise<unknown>) => void request.catch((error: unknown) => (refusal ??= error));
  async function write(): Promise<boolean> {
    const found = summarySchema.safeParse(await summaries.get(summary.id)).data;
    if (found?.revision !== before?.summary.revision) return false;
    try {
      for (const [part, value] of changes)
        leave(value === undefined ? parts.delete([summary.id, part]) : parts.put(value, [summary.id, part]));
      for (const [id, bytes] of embedded) leave(transaction.objectStore('files').put(new Blob([bytes]), id));
      leave(summaries.put(summary, summary.id));
    } catch (error) {
      transaction.abort();
      throw error;
    }
    return true;
  }
  const [written] = await Promise.all([write(), transaction.done]).catch((error: unknown) =>
    Promise.reject(refusal ?? error),
  );
  return written ? { summary, project } : undefined;
}

async function readParts(id: string) {
  const transaction = (await database()).transaction(['summaries', 'parts']);
  const store = transaction.objectStore('parts');
  const [summary, keys, values] = await Promise.all([
    transaction.objectStore('summaries').get(id),
    store.getAllKeys(partsOf(id)),
    store.getAll(partsOf(id)),
  ]);
  return { summary, parts: new Map(keys.map(([, part], at) => [part, values[at]])) };
}

export async function readStudy(id: string): Promise<Stored & RestoredProject> {
  const { summary: found, parts } = await readParts(id);
  const summary = summarySchema.safeParse(found).data;
  if (!summary) throw new DataError('this autosaved study has been deleted, or is damaged.');
  const order = parts.get('order');
  const specimens = Array.isArray(order) ? order.map((name) => parts.get(specimenPart(String(name)))) : undefined;
  const record = { ...Object(parts.get('project')), specimens, slid: parts.get('slid'), second: parts.get('second') };
  return {
    summary,
    isOlder: record.version !== headerOf(PROJECT_FORMAT).version,
    ...projectFromRecord(record, summary.name),
  };
}

/** Everything stored of a study, readable or not, as JSON: one part a line. */
export async function rawStudy(id: string): Promise<Blob> {
  const { summary, parts } = await readParts(id);
  return new Blob([['summary', summary], ...parts].map((entry) => `${recordText(entry)}\n`));
}

/** The latest first. One whose summary cannot be read is listed all the same, with `revision` 0. */
export async function listStudies(): Promise<Summary[]> {
  const { store } = (await database()).transaction('summaries');
  const [ids, values] = await Promise.all([store.getAllKeys(), store.getAll()]);
  const unknown = { revision: 0, name: 'Unreadable study', savedAt: 0, specimens: 0, landmarks: 0, files: [] };
  return ids
    .map((id, at): Summary => summarySchema.safeParse(values[at]).data ?? { id, ...unknown })
    .sort((a, b) => b.savedAt - a.savedAt);
}

export async function deleteStudy(id: string): Promise<void> {
  const transaction = (await database()).transaction(['summaries', 'parts'], 'readwrite');
  await Promise.all([
    transaction.objectStore('summaries').delete(id),
    transaction.objectStore('parts').delete(partsOf(id)),
    transaction.done,
  ]);
}
