import { applyTemplate } from '../../../core/features/digitise/apply-template.ts';
import { coincidentLandmarks, mergeLandmarks } from '../../../core/features/digitise/coincident.ts';
import type { ReadOptions } from '../../../core/formats/landmark-format.ts';
import { folderOf, stemOf } from '../../../core/formats/names.ts';
import {
  assembleStudy,
  type Assembly,
  type Failure,
  type InspectedFile,
} from '../../../core/formats/study/assemble.ts';
import { canJoin } from '../../../core/formats/study/merge.ts';
import { addAsSpecimens, attachSurfaces } from '../../../core/formats/study/surfaces.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { emptyStudy, type Specimen, type Study } from '../../../core/model/study.ts';
import { counted, sentences } from '../../../core/model/wording.ts';
import { emptyProject } from '../../../core/project/project.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { addFile } from '../../document/files.ts';
import { currentStudy, edit, editStudy, replaceProject, undo } from '../../document/project.ts';
import { attempt, dismiss, notify, type Notice } from '../../engine/notices.ts';
import { runTask } from '../../engine/tasks.ts';
import { goTo } from '../../view/navigation.ts';
import { showSpecimen } from '../../view/selection.ts';
import { openWithProjects } from './claim-files.ts';
import { asNewStudy, howToPair } from './questions.ts';
import { readFiles } from './read-files.ts';

/** The readers' advice names flags; here a dialog does their work. */
const forTheApp = (text: string) => text.replace(/say --\w+( \w+)?/g, 'use “Open with options” in the File menu');

const lineOf = ({ reason, place }: Failure) => forTheApp(new DataError(reason, place).message);

function reportFailures(failures: readonly Failure[]): void {
  const key = 'open-failed';
  const lines = failures.map(lineOf);
  if (failures.length === 0) dismiss(key);
  else if (failures.length === 1) notify({ tone: 'error', key, text: lines[0] });
  else notify({ tone: 'error', key, text: `${lines.length} files could not be opened.`, details: lines });
}

function reportOpened(added: number, warnings: string[], skipped: readonly Failure[], action?: Notice['action']) {
  const notes = warnings.map(forTheApp);
  const headline = added > 0 ? `Opened ${counted(added, 'specimen')}.` : 'Added the files to the study.';
  const details = [...(notes.length > 1 ? notes : []), ...skipped.map((each) => `Skipped ${lineOf(each)}`)];
  const text = sentences(
    headline,
    notes.length > 1 ? `Please read ${notes.length} notes.` : notes[0],
    skipped.length > 0 && `Skipped ${counted(skipped.length, 'file')}.`,
  );
  notify({
    tone: notes.length > 0 ? 'warning' : 'info',
    key: 'opened',
    text,
    details: details.length > 0 ? details : undefined,
    action,
  });
}

/** Curves that repeat a fixed point at their ends, as Landmark Editor's do, make every spline singular. */
function offerMerge(study: Study): void {
  const repeats =
    study.template.curves.length > 0 ? coincidentLandmarks(study).reduce((sum, set) => sum + set.length - 1, 0) : 0;
  if (repeats === 0) return;
  notify({
    tone: 'warning',
    key: 'merge-repeats',
    text: `${counted(repeats, 'landmark repeats', 'landmarks repeat')} another, as the ends of curves often do. Sliding and warping need them merged, which renumbers the later ones.`,
    action: { label: 'Merge them', run: () => editStudy('merge landmarks', (now) => mergeLandmarks(now)) },
  });
}

/** Why the files cannot join the open study, if that is so. */
function conflictWith(study: Study, files: readonly InspectedFile[]): string | undefined {
  if (study.specimens.length === 0) return undefined;
  const alone = assembleStudy(files).study;
  if (alone.specimens.length === 0 || canJoin(study, alone)) return undefined;
  const sizeOf = ({ template: { landmarks }, dims }: Study) =>
    landmarks.length > 0 ? `${counted(landmarks.length, 'landmark')} in ${dims}D` : dims === 3 ? 'meshes' : 'photos';
  return `These files hold ${sizeOf(alone)}, and the open study has ${sizeOf(study)}.`;
}

async function settlePairs({ study, unpaired }: Assembly): Promise<{ study: Study; warnings: string[] } | undefined> {
  const specimens = study.specimens.filter(({ surface }) => !surface).map(({ name }) => name);
  if (unpaired.length === 0 || specimens.length === 0) return addAsSpecimens(study, unpaired);
  const choices = await howToPair.ask({ found: unpaired, specimens });
  if (!choices) return undefined;
  const pairs = new Map(
    choices.flatMap((choice, at) => (typeof choice === 'object' ? [[choice.specimen, unpaired[at]]] : [])),
  );
  const attached = attachSurfaces(study, pairs);
  const apart = unpaired.filter((_, at) => choices[at] === 'new');
  const added = addAsSpecimens(attached.study, apart);
  return { study: added.study, warnings: [...attached.warnings, ...added.warnings] };
}

/** After the folder or the zip, or else the one landmark file. */
function projectName(files: readonly InspectedFile[]): string {
  const landmarks = files.filter(({ content }) => content.kind === 'landmarks' || content.kind === 'sheets');
  const [folder] = folderOf(files[0].path).split('/');
  return folder.replace(/\.zip$/i, '') || (landmarks.length === 1 ? stemOf(landmarks[0].path) : emptyProject.name);
}

async function takeIn(files: readonly InspectedFile[], failures: readonly Failure[], asNew: boolean): Promise<void> {
  const present = currentStudy();
  // A template that was loaded first says nothing of dimensions, and is laid over whatever the files hold.
  const waiting = !asNew && present.specimens.length === 0 && present.template.landmarks.length > 0;
  const base = asNew ? emptyStudy : waiting ? { ...present, template: emptyStudy.template } : present;
  const assembly = assembleStudy(files, base);
  const settled = await settlePairs(assembly);
  if (!settled) return;
  // A task may have changed the study while the dialog was open.
  if (!asNew && currentStudy() !== present) return takeIn(files, failures, asNew);
  const { study, warnings } = waiting ? applyTemplate(settled.study, present.template) : { ...settled, warnings: [] };
  const faults = [...failures, ...assembly.failures];
  if (settled.study === base) {
    reportFailures([...faults, ...assembly.skipped]);
    if (assembly.known > 0) notify({ tone: 'info', text: 'The study has these files already.' });
    return;
  }
  if (asNew) replaceProject({ ...emptyProject, name: projectName(files), study });
  else
    edit('open files', (project) => ({
      ...project,
      study,
      name: present.specimens.length === 0 && project.name === emptyProject.name ? projectName(files) : project.name,
    }));
  const added = study.specimens.slice(base.specimens.length);
  const shown = study.specimens.find((each, at) => each.surface && each !== base.specimens[at]) ?? added.at(0);
  if (shown) showSpecimen(shown.name);
  if (added.length > 0) goTo('digitise');

  const opened = currentStudy();
  function openApart() {
    if (currentStudy() === opened) undo();
    attempt(() => inTurn(() => takeIn(files, [], true)));
  }
  const mayBeApart = base.specimens.length > 0 && added.length > 1;
  reportFailures(faults);
  const action = mayBeApart ? { label: 'Open as a new study instead', run: openApart } : undefined;
  reportOpened(added.length, [...assembly.warnings, ...settled.warnings, ...warnings], assembly.skipped, action);
  if (!waiting && base.template.curves.length === 0) offerMerge(study);
}

async function open(given: readonly File[], options?: ReadOptions): Promise<void> {
  const read = given.length > 0 && (await readFiles(given, options));
  if (!read) return;
  if (read.files.length + read.failures.length === 0)
    notify({ tone: 'warning', text: 'There are no files to open in that.' });
  const reason = conflictWith(currentStudy(), read.files);
  if (reason && !(await asNewStudy.ask({ reason }))) return;
  await takeIn(read.files, read.failures, reason !== undefined);
}

let queue: Promise<unknown> = Promise.resolve();

function inTurn(work: () => Promise<void>): Promise<void> {
  const done = queue.then(work);
  queue = done.catch(() => undefined);
  return done;
}

/** Opens dropped or picked files into the study, as one undoable step. A file's name may hold its folders. */
export function openFiles(files: File[], options?: ReadOptions): Promise<void> {
  return inTurn(() => openWithProjects(files, (rest) => open(rest, options)));
}

export async function openSample(): Promise<void> {
  const made = await runTask('Making the sample', (task) => pool.run('sample.make', undefined, task));
  if (!made) return;
  const specimens = made.study.specimens.map((specimen, at): Specimen => ({
    ...specimen,
    surface: { kind: 'mesh', file: addFile(`${specimen.name}.ply`, made.files[at]) },
  }));
  replaceProject({ ...emptyProject, name: 'Synthetic finches', study: { ...made.study, specimens } });
}
