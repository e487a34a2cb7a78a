import { Check, CircleAlert, Link2Off, LoaderCircle } from 'lucide-react';
import { useMemo } from 'react';
import { counted, listedNames } from '../../../core/model/wording.ts';
import { useFiles } from '../../../store/document/files.ts';
import { useProject } from '../../../store/document/project.ts';
import { notify } from '../../../store/engine/notices.ts';
import { showAutosaved, useAutosave } from '../../../store/features/project/autosave/status.ts';
import { namedBlob, relinkFiles } from '../../../store/features/project/relink.ts';
import { filesOf } from '../../../core/project/project.ts';
import { Button, pickFiles } from '../../controls/index.ts';
import { showSaveDialog } from './dialog-state.ts';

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
