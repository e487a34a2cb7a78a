import { counted } from '../../../../core/model/wording.ts';
import { emptyProject, filesOf, isEmpty, type Project } from '../../../../core/project/project.ts';
import { blobOf, linkFiles, useFiles } from '../../../document/files.ts';
import { currentProject, replaceProject, useProject } from '../../../document/project.ts';
import { dismiss, notify, reportError } from '../../../engine/notices.ts';
import { unlinkedFiles } from '../relink.ts';
import { causeOf, STORAGE_FULL, type Summary } from './database.ts';
import { Saver, type SaverEvents } from './saver.ts';
import { showAutosaved, useAutosave } from './status.ts';
import { keepFiles, linkStoredFiles } from './stored-files.ts';
import { readStudy, type Stored } from './stored-studies.ts';
import { holdStudy, isOpenElsewhere } from './tab.ts';

const FAILURE = 'autosave failed';
const OTHER_TAB = 'autosave other tab';
const OFFER = 'autosave offer';
const UNKEPT = 'autosave unkept files';

/** Some browsers ask the user before they promise to keep a site's data, so that waits until real work is under way. */
const SERIOUS_REVISION = 20;

const events: SaverEvents = { changed, forked };
let open = new Saver(emptyProject, events);
/** Of the open study and of closed ones, those with edits that the store does not hold yet. */
const behind = new Set<Saver>();
/** Projects that the user has saved as files, and which are safe whatever the store does. */
const onDisk = new WeakSet<Project>();
let restoring: Stored | undefined;
let askedToPersist = false;
let lastCopy = { key: '', done: Promise.resolve() };

export const unsavedProjects = (): Project[] =>
  [...behind].map(({ project }) => project).filter((project) => !onDisk.has(project));

export const noteSavedAsFile = (project: Project): void => void onDisk.add(project);

export function reportStoreFailure(error: unknown): void {
  const failure = causeOf(error);
  if (useAutosave.getState().failure === failure) return;
  useAutosave.setState({ failure });
  const text = `Your work is not being autosaved: ${failure}. Save a project file to keep it.`;
  const label = failure === STORAGE_FULL ? 'Save or make room…' : 'Save…';
  notify({ tone: 'error', key: FAILURE, text, action: { label, run: showAutosaved } });
}

function changed(saver: Saver): void {
  if (saver.isBehind) behind.add(saver);
  else behind.delete(saver);
  const failure = [...behind].find((each) => each.failure)?.failure;
  if (failure) reportStoreFailure(failure.error);
  else if (useAutosave.getState().failure && saver.stored && behind.size === 0) {
    useAutosave.setState({ failure: undefined });
    notify({ tone: 'info', key: FAILURE, text: 'Autosave works again, and holds all your edits.' });
  }
  if (saver !== open) return;
  const study = open.stored?.summary.id;
  const state = isEmpty(open.project) ? 'idle' : !open.isBehind ? 'saved' : failure ? 'failed' : 'saving';
  const shown = useAutosave.getState();
  if (state !== shown.state || study !== shown.study) useAutosave.setState({ state, study });
  holdStudy(study);
  if (state === 'saved') copyFiles();
  if (state === 'saved' && !askedToPersist && (open.stored?.summary.revision ?? 0) >= SERIOUS_REVISION) askToPersist();
}

function askToPersist(): void {
  askedToPersist = true;
  navigator.storage?.persist?.().catch(() => undefined);
}

function forked({ project }: Saver): void {
  const text = `"${project.name}" was changed or deleted in another tab. This tab's version is now autosaved as a study of its own, so neither overwrites the other.`;
  notify({ tone: 'warning', key: OTHER_TAB, text, action: { label: 'Show autosaved studies', run: showAutosaved } });
}

/** Starts copying the open study's files into the store, if they are other files than last time. */
function copyFiles(): void {
  // An embedded file goes in with the first edit. Until then no summary lists it, and it would be freed.
  const files = filesOf(open.project).filter((file) => blobOf(file) && !open.stored?.embedded?.has(file.id));
  const key = [open.stored?.summary.id, ...files.map(({ id }) => id)].join();
  if (key === lastCopy.key || files.length === 0) return;
  const saver = open;
  // A closed study's files are still wanted; only a newer list for the same study takes over.
  const wanted = () => saver !== open || lastCopy.key === key;
  async function copy(): Promise<void> {
    const left = await keepFiles(files, wanted).catch((error: unknown) =>
      files.map(({ name }) => ({ name, cause: causeOf(error) })),
    );
    if (lastCopy.key !== key) return;
    useAutosave.setState({ copying: false });
    if (left.length === 0) return dismiss(UNKEPT);
    const causes = [...new Set(left.map(({ cause }) => cause))].join('; ');
    const text = `Your landmarks are autosaved, but not ${counted(left.length, 'scan or photo', 'scans or photos')}: ${causes}. After a reload, drop their folder on the window to link them again.`;
    notify({ tone: 'warning', key: UNKEPT, text, details: left.map(({ name }) => name) });
  }
  useAutosave.setState({ copying: true });
  lastCopy = { key, done: lastCopy.done.then(copy) };
}

/** Saves after every edit from now on. A project that takes the open one's place is stored beside it, never over it. */
export function watchEdits(): void {
  useProject.subscribe(({ project, generation }, before) => {
    if (generation !== before.generation) {
      open = new Saver(project, events, restoring);
      dismiss(OTHER_TAB);
      dismiss(UNKEPT);
      dismiss(OFFER);
    } else if (project === before.project) return;
    void open.save(project);
  });
  useFiles.subscribe(() => useAutosave.getState().state === 'saved' && copyFiles());
  if (!isEmpty(currentProject())) void open.save(currentProject());
}

/** Writes whatever is waiting, without the pause that follows a failure. */
export async function saveNow(): Promise<void> {
  await Promise.all([...behind].map((saver) => saver.save()));
}

/** Notes that the open study comes from these named files, so that naming them again resumes it. */
export function noteSource(fingerprint: string): void {
  open.source = fingerprint;
  void open.save();
}

/** Opens an autosaved study, unless `stillWanted` says otherwise once it has been read. */
export async function openAutosaved(id: string, stillWanted = () => true): Promise<void> {
  await saveNow();
  const { warnings, ...stored } = await readStudy(id);
  const { project, embedded } = stored;
  linkFiles([...embedded].map(([file, bytes]) => [file, new Blob([bytes])]));
  await linkStoredFiles(unlinkedFiles(project));
  const shared = await isOpenElsewhere(id);
  if (!stillWanted()) return;
  // What could not be read must not be written over, so such a study goes on as a copy.
  restoring = warnings.length > 0 ? undefined : stored;
  try {
    replaceProject(project);
  } finally {
    restoring = undefined;
  }
  if (warnings.length > 0)
    notify({ tone: 'warning', text: `"${project.name}" was opened as a copy. ${warnings.join(' ')}` });
  else if (shared) {
    const text = `"${project.name}" is also open in another tab. If you edit it in both, they are kept as two studies.`;
    notify({ tone: 'warning', key: OTHER_TAB, text });
  }
}

/** Points to autosaved work that the user may have meant, so that they do not carry on from an older state unawares. */
export function offerAutosaved({ id }: Summary, text: string): void {
  const action = { label: 'Open the autosaved study', run: () => openAutosaved(id).catch(reportError) };
  notify({ tone: 'warning', key: OFFER, text, action });
}
