import { FileJson, Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { counted } from '../../../core/model/wording.ts';
import { messageOf } from '../../../store/engine/notices.ts';
import { openAutosaved, saveNow, unsavedProjects } from '../../../store/features/project/autosave/autosave.ts';
import type { Summary } from '../../../store/features/project/autosave/database.ts';
import { showAutosaved, useAutosave } from '../../../store/features/project/autosave/status.ts';
import { dropUnusedFiles } from '../../../store/features/project/autosave/stored-files.ts';
import { deleteStudy, listStudies, rawStudy } from '../../../store/features/project/autosave/stored-studies.ts';
import { Button, Callout, Dialog, Hint, IconButton, saveFile } from '../../controls/index.ts';
import { saveProject } from './save-project.ts';

const RECENT = 4;
const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const close = () => showAutosaved(false);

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
  const open = () => (isOpen ? close() : openAutosaved(id).then(close, (error) => setFault(messageOf(error))));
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

export function AutosavedDialog() {
  const [studies, refresh] = useStoredStudies();
  const failure = useAutosave((status) => status.failure);
  return (
    <Dialog title="Autosaved studies" onClose={close}>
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
