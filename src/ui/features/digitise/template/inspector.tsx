import { Download, Upload } from 'lucide-react';
import { create } from 'zustand';
import { useProject } from '../../../../store/document/project.ts';
import { selectLandmarkIndices } from '../../../../store/view/selection.ts';
import { Button, IconButton, LandmarkListField, Section } from '../../../controls/index.ts';
import { CurvesPart } from './curves-part.tsx';
import { GroupsPart } from './groups-part.tsx';
import { useSelected } from './item-list.tsx';
import { LandmarksPart } from './landmarks-part.tsx';
import { LinksPart } from './links-part.tsx';
import { MeasurementsPart } from './measurements-part.tsx';
import { PairsPart } from './pairs-part.tsx';
import { pickTemplate, saveTemplate } from './template-files.ts';
import { UnitField } from './unit-field.tsx';
import './template.css';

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
              {label} <span className="note">{template[list].length || ''}</span>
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
