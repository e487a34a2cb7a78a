import { useState } from 'react';
import { landmarkFormats } from '../../../core/formats/format-table.ts';
import { openFiles } from '../../../store/features/files/open-files.ts';
import { Button, Checkbox, Dialog, Hint, NumberField, pickFiles, Select } from '../../controls/index.ts';
import { closeFileDialog } from './dialog-state.ts';

const FORMATS = [
  { value: '', label: 'From the content' },
  { value: 'csv', label: 'A table of coordinates' },
  ...landmarkFormats.filter(({ isTable }) => !isTable).map(({ id, label }) => ({ value: id, label })),
];
const DIMENSIONS = [
  { value: 0, label: 'From the content' },
  { value: 2, label: '2D' },
  { value: 3, label: '3D' },
];

export function OpenOptionsDialog() {
  const [format, setFormat] = useState('');
  const [dims, setDims] = useState(0);
  const [landmarks, setLandmarks] = useState<number>();
  async function pick() {
    const files = await pickFiles();
    if (files.length === 0) return;
    closeFileDialog();
    await openFiles(files, {
      format: format || undefined,
      dims: dims === 2 || dims === 3 ? dims : undefined,
      landmarks,
    });
  }
  const actions = (
    <Button variant="primary" onClick={pick}>
      Choose files…
    </Button>
  );
  return (
    <Dialog title="Open with options" onClose={closeFileDialog} actions={actions}>
      <Hint>For the rare file that does not say what it holds.</Hint>
      <Select<string>
        label="Format"
        tip="How to read the landmark files"
        options={FORMATS}
        value={format}
        onChange={setFormat}
      />
      <Select<number>
        label="Dimensions"
        tip="Used where a file does not state them"
        options={DIMENSIONS}
        value={dims}
        onChange={setDims}
      />
      <Checkbox
        label="Specimens are stacked"
        tip="Rows of bare coordinates, one specimen after another"
        value={landmarks !== undefined}
        onChange={(on) => setLandmarks(on ? 10 : undefined)}
      />
      {landmarks !== undefined && (
        <NumberField label="Landmarks" tip="In each specimen" min={1} whole value={landmarks} onChange={setLandmarks} />
      )}
    </Dialog>
  );
}
