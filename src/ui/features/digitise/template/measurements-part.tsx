import { Download } from 'lucide-react';
import { measurementRows } from '../../../../core/features/digitise/measurements.ts';
import { addMeasurement, removeRelation, renameRelation } from '../../../../core/features/digitise/relation-edits.ts';
import { csvText } from '../../../../core/formats/csv-writer.ts';
import type { Template } from '../../../../core/model/template.ts';
import { currentProject, editStudy } from '../../../../store/document/project.ts';
import { useDesk } from '../../../../store/features/digitise/desk.ts';
import { Button, Hint, saveFile, Section, TextField } from '../../../controls/index.ts';
import { LiveMeasurement } from '../measurements.tsx';
import { chosenAmong, ItemList, useSelected } from './item-list.tsx';

export function exportMeasurements(): void {
  const { name, study } = currentProject();
  saveFile(`${name} measurements.csv`, csvText(measurementRows(study)));
}

export function MeasurementsPart({ template: { measurements } }: { template: Template }) {
  const selected = useSelected();
  const desk = useDesk();
  const chosen = chosenAmong(measurements, selected);
  const name = measurements[chosen]?.name;
  const valueOf = (landmarks: readonly number[]) => desk && <LiveMeasurement desk={desk} landmarks={landmarks} />;
  const fits = selected.length === 2 || selected.length === 3;
  return (
    <>
      <Section title="Distances and angles" grow>
        {measurements.length === 0 && (
          <Hint>Select two landmarks for a distance, or three for the angle at the second.</Hint>
        )}
        <ItemList
          label="Measurements"
          items={measurements}
          note={(at) => valueOf(measurements[at].landmarks)}
          onRemove={(at) =>
            editStudy(`remove ${measurements[at].name}`, (study) => removeRelation(study, 'measurements', at))
          }
        />
      </Section>
      <Section>
        {chosen < 0 ? (
          <Button
            disabled={!fits}
            onClick={() => editStudy('add measurement', (study) => addMeasurement(study, selected))}
          >
            {fits ? `Add this ${selected.length === 2 ? 'distance' : 'angle'}` : 'Measure the selected'}
            {fits && valueOf(selected)}
          </Button>
        ) : (
          <TextField
            key={chosen}
            label="Name"
            value={name}
            onChange={(typed) =>
              editStudy(`rename ${name}`, (study) => renameRelation(study, 'measurements', chosen, typed))
            }
          />
        )}
        <Button icon={Download} disabled={measurements.length === 0} onClick={exportMeasurements}>
          Export for all specimens
        </Button>
      </Section>
    </>
  );
}
