import { useAutosave } from '../../../store/features/project/autosave/status.ts';
import { AutosavedDialog } from './autosaved-studies.tsx';
import { useSaveDialog } from './dialog-state.ts';
import { SaveDialog } from './save-dialog.tsx';

export function Dialogs() {
  const saving = useSaveDialog(({ open }) => open);
  const listing = useAutosave(({ listOpen }) => listOpen);
  return saving ? <SaveDialog /> : listing && <AutosavedDialog />;
}
