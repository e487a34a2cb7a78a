import { useState } from 'react';
import {
  conversionTo,
  convertUnit,
  isInPixels,
  LENGTH_UNITS,
  withUnit,
} from '../../../../core/features/digitise/unit-edits.ts';
import { unitNamed } from '../../../../core/formats/study/spaces.ts';
import { edit, editStudy, useStudy } from '../../../../store/document/project.ts';
import { Button, Dialog, Select } from '../../../controls/index.ts';

const labelOf = (unit: string) => (unit === 'um' ? 'µm' : unit || 'Not stated');
const relabel = (unit: string) => editStudy('set the unit', (study) => withUnit(study, unit || undefined));

function UnitDialog({ from, to, onClose }: { from: string; to: string; onClose(): void }) {
  const convert = conversionTo(useStudy(), to);
  const [before, after] = [from, to].map(labelOf);
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button onClick={() => (relabel(to), onClose())}>Relabel</Button>
      <Button
        disabled={typeof convert === 'string'}
        onClick={() => (edit(`convert to ${after}`, (project) => convertUnit(project, to)), onClose())}
      >
        Convert
      </Button>
    </>
  );
  return (
    <Dialog title={`From ${before} to ${after}`} onClose={onClose} actions={actions}>
      <p>
        <strong>Relabel</strong> if the unit was wrong. No number changes: 1 {before} becomes 1 {after}.
      </p>
      <p>
        <strong>Convert</strong>{' '}
        {typeof convert === 'string'
          ? `is not possible: ${convert}`
          : `if it was right. Every coordinate changes: 1 ${before} becomes ${+convert(1).toPrecision(6)} ${after}.`}
      </p>
    </Dialog>
  );
}

export function UnitField() {
  const { space, specimens } = useStudy();
  const [asked, ask] = useState<string>();
  const unit = unitNamed(space.unit ?? '');
  const allInPixels = specimens.every(isInPixels);
  return (
    <>
      <Select<string>
        label="Unit"
        tip={allInPixels ? 'Photos get their unit with their scale, in the Landmarks tab' : 'Of every coordinate'}
        disabled={allInPixels && !unit}
        options={[...new Set(['', ...LENGTH_UNITS, unit])].map((value) => ({ value, label: labelOf(value) }))}
        value={unit}
        onChange={(chosen) => (unit && chosen ? ask(chosen) : relabel(chosen))}
      />
      {asked && <UnitDialog from={unit} to={asked} onClose={() => ask(undefined)} />}
    </>
  );
}
