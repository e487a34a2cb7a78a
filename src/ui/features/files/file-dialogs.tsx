import { useEffect } from 'react';
import { useQuestion } from '../../../store/features/files/questions.ts';
import { checkAgainstMesh } from '../../../store/features/files/repair.ts';
import { currentSpecimen, useCurrentSpecimen } from '../../../store/view/selection.ts';
import { useSurface } from '../../../store/view/surfaces.ts';
import { useFileDialog } from './dialog-state.ts';
import { DropTarget } from './drop-target.tsx';
import { ExportDialog } from './export-dialog.tsx';
import { OpenOptionsDialog } from './open-options-dialog.tsx';
import { PairingDialog } from './pairing-dialog.tsx';
import { NewStudyDialog, ReadingDialog } from './question-dialogs.tsx';
import './files.css';

/** Checks the specimen on show when its mesh arrives, or its landmarks do; not at every move of a point. */
function MeshCheck() {
  const specimen = useCurrentSpecimen();
  const { loaded } = useSurface(specimen?.surface?.kind === 'mesh' ? specimen.surface : undefined);
  const [name, isBlank] = [specimen?.name, specimen?.coordinates.every(Number.isNaN)];
  useEffect(() => {
    const shown = currentSpecimen();
    if (loaded && shown && shown.name === name && !isBlank) checkAgainstMesh(shown, loaded);
  }, [loaded, name, isBlank]);
  return null;
}

export function FileDialogs() {
  const { question } = useQuestion();
  const open = useFileDialog((state) => state.open);
  return (
    <>
      <DropTarget />
      <MeshCheck />
      {open === 'export' && <ExportDialog />}
      {open === 'options' && <OpenOptionsDialog />}
      {question?.kind === 'reading' && <ReadingDialog {...question} />}
      {question?.kind === 'new-study' && <NewStudyDialog {...question} />}
      {question?.kind === 'pairing' && <PairingDialog {...question} />}
    </>
  );
}
