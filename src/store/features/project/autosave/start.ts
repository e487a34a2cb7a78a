import { baseName } from '../../../../core/formats/names.ts';
import { DataError } from '../../../../core/model/data-error.ts';
import { emptyProject } from '../../../../core/project/project.ts';
import { currentProject, replaceProject } from '../../../document/project.ts';
import { notify, reportError } from '../../../engine/notices.ts';
import { fetchNamedFiles, listNamedFiles, type NamedFiles } from '../../files/named-files.ts';
import { namedBlob, relinkFiles, unlinkedFiles } from '../relink.ts';
import {
  noteSource,
  offerAutosaved,
  openAutosaved,
  reportStoreFailure,
  saveNow,
  unsavedProjects,
  watchEdits,
} from './autosave.ts';
import type { Summary } from './database.ts';
import { showAutosaved, useAutosave } from './status.ts';
import { dropUnusedFiles } from './stored-files.ts';
import { listStudies } from './stored-studies.ts';
import { note, noted } from './tab.ts';

type OpenFiles = (files: File[]) => unknown;

const isUntouched = () => currentProject() === emptyProject;

function endStarting(): void {
  if (useAutosave.getState().state === 'starting') useAutosave.setState({ state: 'idle' });
}

async function restore({ id }: Summary): Promise<void> {
  try {
    await openAutosaved(id, isUntouched);
  } catch (error) {
    if (!(error instanceof DataError)) return reportStoreFailure(error);
    const text = `Your last study could not be opened, and is left untouched. ${error.message}`;
    notify({ tone: 'error', text, action: { label: 'Show autosaved studies', run: showAutosaved } });
  }
}

async function openNamed(named: NamedFiles, openFiles: OpenFiles): Promise<void> {
  const files = await fetchNamedFiles(named);
  if (files.length === 0) return;
  if (!isUntouched()) replaceProject(emptyProject);
  await openFiles(files);
  if (isUntouched()) return;
  noteSource(named.fingerprint);
  note('source', named.fingerprint);
}

async function resume(openFiles: OpenFiles): Promise<void> {
  const listing = listStudies().catch((error: unknown) => (reportStoreFailure(error), []));
  const givenUp = new Promise<Summary[]>((resolve) => setTimeout(resolve, 20_000, []));
  const [named, studies] = await Promise.all([listNamedFiles(), Promise.race([listing, givenUp])]);
  const own = noted('study');
  // A reload must keep the user's edits, not open the named files afresh.
  const asked = named && named.fingerprint !== noted('source');
  const last = asked
    ? studies.find(({ source }) => source === named.fingerprint)
    : studies.find(({ id }) => own === undefined || id === own);
  if (last) await restore(last);
  endStarting();
  dropUnusedFiles().catch(() => undefined);
  if (!named) return;

  if (last && !isUntouched()) {
    note('source', named.fingerprint);
    const action = { label: 'Start again from the files', run: () => openNamed(named, openFiles).catch(reportError) };
    if (asked) notify({ tone: 'info', text: 'Carrying on with your autosaved work on these files.', action });
    const missing = new Set(unlinkedFiles().map(({ name }) => baseName(name)));
    if (missing.size > 0)
      relinkFiles((await fetchNamedFiles(named, (name) => missing.has(baseName(name)))).map(namedBlob));
  } else if (asked || (!last && own !== '')) {
    await openNamed(named, openFiles);
    const earlier = studies.find(({ source }) => source?.split(' ')[0] === named.fingerprint.split(' ')[0]);
    if (earlier && !last)
      offerAutosaved(earlier, 'These files have changed since you last worked on them, so they were opened afresh.');
  }
}

/** Brings the last study back, or opens the files that the command line named, and from then on saves every edit. */
export function startAutosave(openFiles: OpenFiles): void {
  watchEdits();
  addEventListener('beforeunload', (event) => {
    if (unsavedProjects().length === 0) return;
    void saveNow();
    event.preventDefault();
  });
  // A store that does not answer must not keep the user from the empty app.
  setTimeout(endStarting, 3000);
  resume(openFiles).catch(reportError);
}
