import { baseName } from '../../../core/formats/names.ts';
import { listed } from '../../../core/model/wording.ts';
import type { NewStudyQuestion, ReadingQuestion } from '../../../store/features/files/questions.ts';
import { Button, Dialog, Hint } from '../../controls/index.ts';

export function ReadingDialog({ files, doubt, preview, choices, answer }: ReadingQuestion) {
  const actions = (
    <>
      <Button variant="quiet" onClick={() => answer()}>
        Cancel
      </Button>
      {choices.map(({ label, options }) => (
        <Button key={label} onClick={() => answer(options)}>
          {label}
        </Button>
      ))}
    </>
  );
  return (
    <Dialog
      title={`How should ${listed(files.map(baseName), 2)} be read?`}
      onClose={() => answer()}
      actions={actions}
      wide
    >
      <p>{doubt}</p>
      {preview && <pre className="file-preview">{preview}</pre>}
    </Dialog>
  );
}

export function NewStudyDialog({ reason, answer }: NewStudyQuestion) {
  const actions = (
    <>
      <Button onClick={() => answer()}>Cancel</Button>
      <Button variant="primary" onClick={() => answer(true)}>
        Open as a new study
      </Button>
    </>
  );
  return (
    <Dialog title="These files do not fit the open study" onClose={() => answer()} actions={actions}>
      <p>{reason}</p>
      <Hint>The open study stays among the recent ones in this browser.</Hint>
    </Dialog>
  );
}
