import { create } from 'zustand';
import { FOR_R } from '../../../core/formats/export.ts';
import type { ExportChoice } from '../../../store/features/files/export-sets.ts';

/** The dialog that is open, and the last export's choices, which the next one starts from. */
export const useFileDialog = create<{ readonly open?: 'export' | 'options'; readonly choice: ExportChoice }>(() => ({
  choice: { set: 'digitised', format: 'dta', withExcluded: true, withTables: false, withOrigins: false },
}));

export const closeFileDialog = (): void => useFileDialog.setState({ open: undefined });
export const showOpenOptions = (): void => useFileDialog.setState({ open: 'options' });

export function chooseExport(fields: Partial<ExportChoice>): void {
  useFileDialog.setState(({ choice }) => ({ choice: { ...choice, ...fields } }));
}

export function showExport(fields: Partial<ExportChoice> = {}): void {
  const { format } = useFileDialog.getState().choice;
  chooseExport({ format: format === FOR_R ? 'dta' : format, ...fields });
  useFileDialog.setState({ open: 'export' });
}
