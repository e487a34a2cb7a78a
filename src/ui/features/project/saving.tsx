import { Check, CircleAlert, FileJson, Link2Off, LoaderCircle, Trash2 } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { counted, listedNames } from '../../../core/model/wording.ts';
import { filesOf, scansOf, type Project } from '../../../core/project/project.ts';
import { PROJECT_EXTENSION } from '../../../core/project/project-names.ts';
import { blobOf, useFiles } from '../../../store/document/files.ts';
import { currentProject, edit, useProject } from '../../../store/document/project.ts';
import { attempt, messageOf, notify } from '../../../store/engine/notices.ts';
import {
  noteSavedAsFile,
  openAutosaved,
  saveNow,
  unsavedProjects,
} from '../../../store/features/project/autosave/autosave.ts';
import type { Summary } from '../../../store/features/project/autosave/database.ts';
import { showAutosaved, useAutosave } from '../../../store/features/project/autosave/status.ts';
import { dropUnusedFiles } from '../../../store/features/project/autosave/stored-files.ts';
import { deleteStudy, listStudies, rawStudy } from '../../../store/features/project/autosave/stored-studies.ts';
import { packProject } from '../../../store/features/project/project-file.ts';
import { namedBlob, relinkFiles } from '../../../store/features/project/relink.ts';
import {
  Button,
  Callout,
  Checkbox,
  closeDialog,
  Dialog,
  Field,
  Hint,
  IconButton,
  pickFiles,
  saveFile,
  showDialog,
} from '../../controls/index.ts';

export const showSaveDialog = (): void => showDialog(<SaveDialog />);

async function saveProject(project: Project, withFiles: boolean): Promise<void> {
  const zip = await packProject(project, withFiles);
  if (!zip) return;
  saveFile(`${project.name}${PROJECT_EXTENSION}`, zip);
  noteSavedAsFile(project);
}

function sizeText(bytes: number): string {
  const power = Math.min(3, Math.max(1, Math.floor(Math.log10(bytes) / 3)));
  return `${Math.max(1, Number((bytes / 1000 ** power).toPrecision(2)))} ${['kB', 'MB', 'GB'][power - 1]}`;
}

function SaveDialog() {
  const present = useProject((state) => state.project.name);
  const [typed, setTyped] = useState(present);
  const [withFiles, setWithFiles] = useState(true);
  const files = scansOf(useProject((state) => state.project));
  const linked = files.filter(blobOf);
  const unlinked = files.length - linked.length;
  const bytes = linked.reduce((sum, { size }) => sum + size, 0);
  function rename() {
    const name = typed.trim();
    if (name !== '' && name !== present) edit('rename the study', (project) => ({ ...project, name }));
    closeDialog();
  }
  function save() {
    rename();
    return saveProject(currentProject(), withFiles);
  }
  const actions = (
    <Button disabled={typed === present} onClick={rename}>
      Rename only
    </Button>
  );
  return (
    <Dialog title="Save a project file" confirm={{ label: 'Save project', run: save }} actions={actions}>
      <Field label="Name">
        {(id) => (
          <input
            id={id}
            type="text"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
            onKeyDown={({ key }) => key === 'Enter' && attempt(save)}
          />
        )}
      </Field>
      {linked.length > 0 && (
        <Checkbox
          label={`Include ${counted(linked.length, 'scan or photo', 'scans and photos')} (${sizeText(bytes)})`}
          tip="Without them the file is small; drop their folder on the window to link them again"
          value={withFiles}
          onChange={setWithFiles}
        />
      )}
      {withFiles && unlinked > 0 && (
        <Callout tone="warning">
          {counted(unlinked, 'file is', 'files are')} not linked, and cannot be included.
        </Callout>
      )}
      <Hint>
        One file with the landmarks, the template, the attributes and every setting. Autosave lives in this browser
        alone, and goes if its site data is cleared: a project file is your backup, and moves to another computer.
      </Hint>
    </Dialog>
  );
}

const RECENT = 4;
const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const closeList = () => showAutosaved(false);

function useStoredStudies(): [Summary[] | undefined, refresh: () => Promise<void>] {
  const [studies, setStudies] = useState<Summary[]>();
  const refresh = () => listStudies().then(setStudies, () => setStudies([]));
  const state = useAutosave((status) => status.state);
  const listOpen = useAutosave((status) => status.listOpen);
  useEffect(() => void listStudies().then(setStudies, () => setStudies([])), [state, listOpen]);
  return [studies, refresh];
}

function StudyRow({ summary, onDeleted }: { summary: Summary; onDeleted?(): unknown }) {
  const { id, name, specimens, landmarks, savedAt } = summary;
  const isOpen = useAutosave(({ study }) => study === id);
  const [asking, setAsking] = useState(false);
  const [fault, setFault] = useState<string>();
  const open = () => (isOpen ? closeList() : openAutosaved(id).then(closeList, (error) => setFault(messageOf(error))));
  async function remove() {
    await deleteStudy(id);
    await dropUnusedFiles();
    await onDeleted?.();
    await saveNow();
  }
  return (
    <li>
      <div className={isOpen ? 'list-row chosen' : 'list-row'}>
        <button type="button" onClick={open}>
          <strong className="clipped">{name}</strong>
          <span className="muted clipped">
            {counted(specimens, 'specimen')}, {counted(landmarks, 'landmark')} ·{' '}
            {isOpen ? 'open now' : WHEN.format(savedAt)}
          </span>
        </button>
        {onDeleted && !isOpen && !asking && (
          <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setAsking(true)} />
        )}
        {asking && (
          <>
            <Button onClick={() => setAsking(false)}>Keep</Button>
            <Button variant="danger" onClick={remove}>
              Delete for good
            </Button>
          </>
        )}
      </div>
      {fault && (
        <Callout tone="error">
          {fault}
          <Button icon={FileJson} onClick={async () => saveFile(`${name}.jsonl`, await rawStudy(id))}>
            Download what is stored
          </Button>
        </Callout>
      )}
    </li>
  );
}

function AutosavedDialog() {
  const [studies, refresh] = useStoredStudies();
  const failure = useAutosave((status) => status.failure);
  return (
    <Dialog title="Autosaved studies" onClose={closeList}>
      {failure && (
        <Callout tone="error">
          Autosave is failing: {failure}. It keeps trying.
          {unsavedProjects().map((project, at) => (
            <Button key={at} variant="primary" onClick={() => saveProject(project, false)}>
              Save the landmarks of “{project.name}” as a project file
            </Button>
          ))}
        </Callout>
      )}
      <ul className="stored-studies" aria-label="Autosaved studies">
        {studies?.map((summary) => (
          <StudyRow key={summary.id} summary={summary} onDeleted={refresh} />
        ))}
      </ul>
      <Hint>
        {studies?.length === 0 && 'There is none yet. '}
        Every edit is saved in this browser, for the address {location.host}.
      </Hint>
    </Dialog>
  );
}

/** On the empty app's page. */
export function RecentStudies() {
  const [studies] = useStoredStudies();
  if (!studies?.length) return null;
  return (
    <section className="recent-studies" aria-label="Recent studies">
      <header>
        <h2>Carry on with</h2>
        <Button variant="quiet" onClick={() => showAutosaved()}>
          All autosaved studies
        </Button>
      </header>
      <ul className="stored-studies">
        {studies.slice(0, RECENT).map((summary) => (
          <StudyRow key={summary.id} summary={summary} />
        ))}
      </ul>
    </section>
  );
}

export const Dialogs = () => useAutosave(({ listOpen }) => listOpen) && <AutosavedDialog />;

async function relinkFolder(): Promise<void> {
  const files = await pickFiles({ folder: true });
  if (files.length > 0 && relinkFiles(files.map(namedBlob)).length === files.length)
    notify({
      tone: 'warning',
      text: 'That folder holds none of the missing files. Their names and sizes must be the same.',
    });
}

function Unlinked() {
  const project = useProject((state) => state.project);
  const blobs = useFiles((state) => state.blobs);
  const names = useMemo(
    () => filesOf(project).flatMap(({ id, name }) => (blobs.has(id) ? [] : [name])),
    [project, blobs],
  );
  if (names.length === 0) return null;
  return (
    <Button icon={Link2Off} tip={`Choose the folder that holds ${listedNames(names, 3)}`} onClick={relinkFolder}>
      Link {counted(names.length, 'file')}
    </Button>
  );
}

/** The study's name, and whether its last edit is safe. */
export function SaveStatus() {
  const { state, copying, failure } = useAutosave();
  const name = useProject(({ project }) => project.name);
  const failed = state === 'failed';
  const shown = state !== 'starting' && state !== 'idle';
  const text = failed ? 'Not saved' : state === 'saving' ? 'Saving' : 'Autosaved';
  const tip = failed
    ? `Not saved: ${failure}`
    : `Every edit is kept in this browser${copying ? '; the scans are being copied in' : ''}. Click to rename, or to save a file`;
  return (
    <span className="project-status" data-autosave={state} data-copying={copying}>
      <Unlinked />
      {shown && (
        <Button
          variant="quiet"
          icon={failed ? CircleAlert : state === 'saving' || copying ? LoaderCircle : Check}
          aria-label={`${name}: ${text}`}
          tip={tip}
          onClick={() => (failed ? showAutosaved() : showSaveDialog())}
        >
          <span className="clipped">{failed ? text : name}</span>
        </Button>
      )}
    </span>
  );
}
