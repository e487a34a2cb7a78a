import { useState } from 'react';
import { nameLandmarks } from '../../../../core/features/digitise/landmark-edits.ts';
import { currentStudy, editStudy } from '../../../../store/document/project.ts';
import { messageOf } from '../../../../store/engine/notices.ts';
import { Button, Callout, Dialog, Hint } from '../../../controls/index.ts';

const presentNames = () =>
  currentStudy()
    .template.landmarks.map(({ name }) => name)
    .join('\n');

export function NamesDialog({ onClose }: { onClose(): void }) {
  const [list, setList] = useState(presentNames);
  const [fault, setFault] = useState<string>();
  function apply() {
    try {
      if (list.trim() !== '') editStudy('name landmarks', (study) => nameLandmarks(study, list));
      onClose();
    } catch (error) {
      setFault(messageOf(error));
    }
  }
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" onClick={apply}>
        Name landmarks
      </Button>
    </>
  );
  return (
    <Dialog title="Name landmarks from a list" onClose={onClose} actions={actions}>
      <Hint>
        Line 1 names landmark 1, and so on; further lines add landmarks. No point moves. Paste two columns of a
        spreadsheet to give descriptions too.
      </Hint>
      <textarea
        className="template-names"
        aria-label="Names, one a line"
        rows={14}
        spellCheck={false}
        value={list}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setList(target.value)}
      />
      {fault && <Callout tone="error">{fault}</Callout>}
    </Dialog>
  );
}
