import { useState } from 'react';
import { counted } from '../../../core/model/wording.ts';
import { scansOf } from '../../../core/project/project.ts';
import { blobOf } from '../../../store/document/files.ts';
import { currentProject, edit, useProject } from '../../../store/document/project.ts';
import { attempt } from '../../../store/engine/notices.ts';
import { Button, Callout, Checkbox, Dialog, Field, Hint } from '../../controls/index.ts';
import { showSaveDialog } from './dialog-state.ts';
import { saveProject, sizeText } from './save-project.ts';

const close = () => showSaveDialog(false);

export function SaveDialog() {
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
    close();
  }
  function save() {
    rename();
    return saveProject(currentProject(), withFiles);
  }
  const actions = (
    <>
      <Button disabled={typed === present} onClick={rename}>
        Rename only
      </Button>
      <Button variant="primary" onClick={save}>
        Save project
      </Button>
    </>
  );
  return (
    <Dialog title="Save a project file" onClose={close} actions={actions}>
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
