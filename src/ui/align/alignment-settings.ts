import type { AlignmentSettings } from '../../core/model/sections/alignment.ts';
import { ensureAligned, useAlignment } from '../../store/alignment.ts';
import { editSettings } from '../../store/project.ts';

/** Changes the settings. Once the study has been aligned, the result follows them. */
export function changeAlignment(label: string, fields: Partial<AlignmentSettings>): unknown {
  editSettings(label, 'alignment', fields);
  return useAlignment.getState().result && ensureAligned();
}
