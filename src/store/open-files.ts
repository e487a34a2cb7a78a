import { create } from 'zustand';
import type { ReadOptions } from '../core/formats/landmark-format.ts';
import { baseName, extensionOf, folderOf, inNaturalOrder, stemOf } from '../core/formats/names.ts';
import { assembleStudy, type Assembly, type Failure, type InspectedFile } from '../core/formats/study/assemble.ts';
import { canJoin } from '../core/formats/study/merge.ts';
import { addAsSpecimens, attachSurfaces, type FoundSurface } from '../core/formats/study/surfaces.ts';
import { DataError } from '../core/model/data-error.ts';
import { emptyProject } from '../core/model/project.ts';
import { emptyStudy, type Study } from '../core/model/study.ts';
import { counted } from '../core/model/wording.ts';
import { pool } from '../workers/browser-pool.ts';
import { blobHandle } from '../workers/job-context.ts';
import { isClutter } from '../workers/unzip.ts';
import { openWithProjects } from './claim-files.ts';
import { addFile } from './files.ts';
import { goTo } from './navigation.ts';
import { notify } from './notices.ts';
import { currentStudy, edit, replaceProject } from './project.ts';
import { relinkFiles } from './relink.ts';
import { showSpecimen } from './selection.ts';
import { runTask, type TaskContext } from './tasks.ts';

/** What only the user can settle. `answer(undefined)` cancels. */
export type Question =
  | {
      readonly kind: 'dims';
      readonly files: readonly string[];
      readonly doubt: string;
      readonly preview: string;
      answer(dims?: 2 | 3): void;
    }
  | { readonly kind: 'new-study'; readonly reason: string; answer(agreed?: true): void }
  | {
      readonly kind: 'pairing';
      readonly found: readonly FoundSurface[];
      readonly specimens: readonly string[];
      answer(choices?: readonly Pairing[]): void;
    };

/** For each unpaired file: the specimen that it belongs to, a specimen of its own, or no part in the study. */
export type Pairing = { readonly specimen: string } | 'new' | 'skip';

export const useOpening = create<{ readonly question?: Question }>(() => ({}));

function ask<Answer>(question: (answer: (value?: Answer) => void) => Question): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const answer = (value?: Answer) => {
      useOpening.setState({ question: undefined });
      resolve(value);
    };
    useOpening.setState({ question: question(answer) });
  });
}

interface Named {
  readonly name: string;
  readonly blob: Blob;
}

async function unpacked(files: readonly Named[], failures: Failure[], task: TaskContext): Promise<Named[]> {
  let all: Named[] = [];
  for (const file of files) {
    if (extensionOf(file.name) !== '.zip') all.push(file);
    else
      try {
        const inside = await pool.run('files.unzip', blobHandle(file.name, file.blob), task);
        all = all.concat(inside.files);
        failures.push(...inside.failures);
      } catch (error) {
        if (!(error instanceof DataError)) throw error;
        failures.push(error);
      }
  }
  return all;
}

/** Gives the study's unlinked scans their bytes again. Returns the files that the study does not have yet. */
function relink(files: readonly Named[]): Named[] {
  const left = relinkFiles(files);
  return left.length < files.length ? [] : left;
}

async function inspect(files: readonly Named[], task: TaskContext, options?: ReadOptions): Promise<InspectedFile[]> {
  const contents = await pool.run(
    'files.inspect',
    { files: files.map(({ name, blob }) => blobHandle(name, blob)), options },
    task,
  );
  return files.map(({ name, blob }, at) => {
    const content = contents[at];
    const isKept = ['mesh', 'photo', 'material'].includes(content.kind);
    return {
      path: name,
      content,
      reference: isKept ? addFile(baseName(name), blob) : { id: '', name, size: blob.size },
    };
  });
}

/** Asks once for all the files whose dimension is in doubt, and reads them again. */
async function settleDoubts(files: readonly Named[], inspected: InspectedFile[]): Promise<InspectedFile[] | undefined> {
  const doubtful = inspected.flatMap(({ content }, at) => (content.kind === 'ambiguous' ? [{ ...content, at }] : []));
  if (doubtful.length === 0) return inspected;
  const again = doubtful.map(({ at }) => files[at]);
  const dims = await ask<2 | 3>((answer) => ({
    ...doubtful[0],
    kind: 'dims',
    files: again.map(({ name }) => name),
    answer,
  }));
  const read = dims && (await runTask('Opening files', (task) => inspect(again, task, { dims })));
  read?.forEach((file, index) => (inspected[doubtful[index].at] = file));
  return read && inspected;
}

/** Why none of the files can join the open study, if that is so. */
function conflictWith(study: Study, alone: Study): string | undefined {
  if (alone.specimens.length === 0 || canJoin(study, alone)) return undefined;
  if (study.specimens.length === 0 && alone.template.landmarks.length === 0) return undefined;
  const sizeOf = ({ template, dims }: Study) =>
    template.landmarks.length > 0
      ? `${counted(template.landmarks.length, 'landmark')} in ${dims}D`
      : `${dims}D specimens`;
  return `These files hold ${sizeOf(alone)}, and the open study has ${sizeOf(study)}.`;
}

async function settlePairs({ study, unpaired }: Assembly): Promise<{ study: Study; warnings: string[] } | undefined> {
  const specimens = study.specimens.filter(({ surface }) => !surface).map(({ name }) => name);
  if (unpaired.length === 0 || specimens.length === 0) return addAsSpecimens(study, unpaired);
  const choices = await ask<readonly Pairing[]>((answer) => ({ kind: 'pairing', found: unpaired, specimens, answer }));
  if (!choices) return undefined;
  const attached = attachSurfaces(
    study,
    new Map(choices.flatMap((choice, at) => (typeof choice === 'object' ? [[choice.specimen, unpaired[at]]] : []))),
  );
  const added = addAsSpecimens(
    attached.study,
    unpaired.filter((_, at) => choices[at] === 'new'),
  );
  return { study: added.study, warnings: [...attached.warnings, ...added.warnings] };
}

function projectName(files: readonly InspectedFile[]): string {
  const landmarks = files.filter(({ content }) => content.kind === 'landmarks');
  const folder = folderOf(files[0].path).split('/')[0];
  return (folder ? stemOf(folder) : landmarks.length === 1 && stemOf(landmarks[0].path)) || emptyProject.name;
}

const lineOf = ({ reason, place }: Failure) =>
  new DataError(reason.replace(/ (If it holds|Say which).*--format.*$/, ''), place).message;

function report(
  added: number,
  warnings: readonly string[],
  failures: readonly Failure[],
  skipped: readonly Failure[],
  changed: boolean,
): void {
  const faults = changed ? failures : [...failures, ...skipped];
  if (faults.length === 1) notify({ tone: 'error', key: 'open-failed', text: lineOf(faults[0]) });
  if (faults.length > 1)
    notify({
      tone: 'error',
      key: 'open-failed',
      text: `${faults.length} files could not be opened.`,
      details: faults.map(lineOf),
    });
  if (!changed) return;
  const details = [...warnings, ...skipped.map((each) => `Skipped ${lineOf(each)}`)];
  const text = added > 0 ? `Opened ${counted(added, 'specimen')}` : 'Added the files to the study';
  notify({
    tone: warnings.length > 0 ? 'warning' : 'info',
    key: 'opened',
    text: `${text}${details.length > 0 ? `, with ${counted(details.length, 'note')}` : ''}.`,
    ...(details.length > 0 && { details }),
  });
}

async function open(given: File[]): Promise<void> {
  const named = given
    .map((blob) => ({ name: blob.webkitRelativePath || blob.name, blob }))
    .filter(({ name }) => !isClutter(name));
  if (named.length === 0) return;
  const failures: Failure[] = [];
  const read = await runTask('Opening files', async (task) => {
    const fresh = relink(
      await unpacked(
        named.sort((a, b) => inNaturalOrder(a.name, b.name)),
        failures,
        task,
      ),
    );
    return { fresh, inspected: await inspect(fresh, task) };
  });
  const files = read && (await settleDoubts(read.fresh, read.inspected));
  if (!files) return;

  const reason = currentStudy() === emptyStudy ? undefined : conflictWith(currentStudy(), assembleStudy(files).study);
  if (reason && !(await ask<true>((answer) => ({ kind: 'new-study', reason, answer })))) return;
  const base = reason ? emptyStudy : currentStudy();
  const assembly = assembleStudy(files, base);
  const settled = await settlePairs(assembly);
  if (!settled) return;
  const { study } = settled;
  if (reason) replaceProject({ ...emptyProject, name: projectName(files), study });
  else if (study !== base)
    edit('open files', (project) => ({
      ...project,
      study,
      name: project.name === emptyProject.name ? projectName(files) : project.name,
    }));
  const added = study.specimens.slice(base.specimens.length);
  if (added.length > 0) {
    showSpecimen((added.find(({ surface }) => surface) ?? added[0]).name);
    goTo('digitise');
  }
  report(
    added.length,
    [...assembly.warnings, ...settled.warnings],
    [...failures, ...assembly.failures],
    assembly.skipped,
    study !== base,
  );
}

let queue: Promise<unknown> = Promise.resolve();

/** Opens dropped or picked files into the study, as one undoable step. A file's name may hold its folders. */
export function openFiles(files: File[]): Promise<void> {
  const opened = queue.then(() => openWithProjects(files, open));
  queue = opened.catch(() => undefined);
  return opened;
}
