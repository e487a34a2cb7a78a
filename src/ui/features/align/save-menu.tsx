import { Download } from 'lucide-react';
import { writeLandmarks } from '../../../core/formats/write.ts';
import type { Study } from '../../../core/model/study.ts';
import { counted } from '../../../core/model/wording.ts';
import { notify } from '../../../store/engine/notices.ts';
import { Button, Menu, saveFile, type MenuItem } from '../../controls/index.ts';

/** Both hold any number of specimens in one file. */
const FORMATS = ['dta', 'csv'];

export function saveLandmarks(stem: string, study: Study, format: string): void {
  const { files, warnings } = writeLandmarks(study, format);
  saveFile(`${stem}.${format}`, files[0].chunks);
  if (warnings.length > 0)
    notify({
      tone: 'info',
      text: `Saved ${stem}.${format}, with ${counted(warnings.length, 'note')}.`,
      details: warnings,
    });
}

/** A menu item for each format. */
export function landmarkItems(label: string, stem: string, study: () => Study): MenuItem[] {
  return FORMATS.map((format) => ({
    label: `${label} (${format.toUpperCase()})`,
    group: label,
    run: () => saveLandmarks(stem, study(), format),
  }));
}

export const SaveMenu = ({ label, items }: { label: string; items(): MenuItem[] }) => (
  <Menu items={items}>
    <Button wide icon={Download}>
      {label}
    </Button>
  </Menu>
);
