import { Download, Upload } from 'lucide-react';
import { create } from 'zustand';
import { conversionTo, convertUnit, isInPixels, withUnit } from '../../../../core/features/digitise/unit-edits.ts';
import { LENGTH_UNITS, unitNamed } from '../../../../core/formats/study/spaces.ts';
import { serialiseTemplate } from '../../../../core/formats/template-file.ts';
import { currentProject, edit, editStudy, useProject, useStudy } from '../../../../store/document/project.ts';
import { openTemplateFile } from '../../../../store/features/files/claim-files.ts';
import { selectLandmarkIndices } from '../../../../store/view/selection.ts';
import {
  Button,
  closeDialog,
  Dialog,
  IconButton,
  LandmarkListField,
  pickFiles,
  saveFile,
  Section,
  Select,
  showDialog,
} from '../../../controls/index.ts';
import { CurvesPart } from './curves-part.tsx';
import { useSelected } from './item-list.tsx';
import { LandmarksPart } from './landmarks-part.tsx';
import { GroupsPart, LinksPart, MeasurementsPart, PairsPart } from './relation-parts.tsx';
import './template.css';

export function saveTemplate(): void {
  const { name, study } = currentProject();
  saveFile(`${name}.template.json`, serialiseTemplate(study.template));
}

export async function pickTemplate(): Promise<void> {
  for (const file of await pickFiles({ accept: '.json', multiple: false })) await openTemplateFile(file);
}

const labelOf = (unit: string) => (unit === 'um' ? 'µm' : unit || 'Not stated');
const relabel = (unit: string) => editStudy('set the unit', (study) => withUnit(study, unit || undefined));

function UnitDialog({ from, to }: { from: string; to: string }) {
  const convert = conversionTo(useStudy(), to);
  const [before, after] = [from, to].map(labelOf);
  const confirm = {
    label: 'Convert',
    disabled: typeof convert === 'string',
    run: () => (edit(`convert to ${after}`, (project) => convertUnit(project, to)), closeDialog()),
  };
  const actions = <Button onClick={() => (relabel(to), closeDialog())}>Relabel</Button>;
  return (
    <Dialog title={`From ${before} to ${after}`} confirm={confirm} actions={actions}>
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

function UnitField() {
  const { space, specimens } = useStudy();
  const unit = unitNamed(space.unit ?? '');
  const allInPixels = specimens.every(isInPixels);
  return (
    <Select<string>
      label="Unit"
      tip={allInPixels ? 'Photos get their unit with their scale, in the Landmarks tab' : 'Of every coordinate'}
      disabled={allInPixels && !unit}
      options={[...new Set(['', ...LENGTH_UNITS, unit])].map((value) => ({ value, label: labelOf(value) }))}
      value={unit}
      onChange={(chosen) => (unit && chosen ? showDialog(<UnitDialog from={unit} to={chosen} />) : relabel(chosen))}
    />
  );
}

const PARTS = [
  { list: 'landmarks', label: 'Landmarks', Part: LandmarksPart },
  { list: 'curves', label: 'Curves', Part: CurvesPart },
  { list: 'pairs', label: 'Pairs', Part: PairsPart },
  { list: 'links', label: 'Links', Part: LinksPart },
  { list: 'groups', label: 'Groups', Part: GroupsPart },
  { list: 'measurements', label: 'Measures', Part: MeasurementsPart },
] as const;

const useShownPart = create(() => ({ shown: 0 }));

export function TemplateInspector() {
  const template = useProject(({ project }) => project.study.template);
  const { shown } = useShownPart();
  const selected = useSelected();
  const { Part } = PARTS[shown];
  const count = template.landmarks.length;
  const files = (
    <>
      <IconButton icon={Upload} label="Load a template" onClick={pickTemplate} />
      <IconButton icon={Download} label="Save the template" disabled={count === 0} onClick={saveTemplate} />
    </>
  );
  return (
    <>
      <Section title="Shared by all specimens" actions={files}>
        <UnitField />
        <div className="template-parts" role="group" aria-label="Parts of the template">
          {PARTS.map(({ list, label }, at) => (
            <Button
              key={list}
              variant="quiet"
              pressed={at === shown}
              onClick={() => useShownPart.setState({ shown: at })}
            >
              {label} <span className="count">{template[list].length || ''}</span>
            </Button>
          ))}
        </div>
        <LandmarkListField
          label="Selected"
          tip="Shift-click landmarks in the view, or type their numbers"
          count={count}
          disabled={count === 0}
          value={selected}
          onChange={(typed) => selectLandmarkIndices([...new Set(typed)])}
        />
      </Section>
      <Part template={template} />
    </>
  );
}
