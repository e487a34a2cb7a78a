import { Download } from 'lucide-react';
import { useLayoutEffect, useRef } from 'react';
import { measurementRows } from '../../../core/features/digitise/measurements.ts';
import { csvText } from '../../../core/formats/csv-writer.ts';
import { measuredText } from '../../../scene/features/digitise/annotations.ts';
import { liveSpecimen } from '../../../scene/features/digitise/sight.ts';
import { currentProject } from '../../../store/document/project.ts';
import type { ShownSpecimen } from '../../../store/features/digitise/shown-specimen.ts';
import { useLive } from '../../../store/features/digitise/state.ts';
import { selectLandmarkIndices } from '../../../store/view/selection.ts';
import { IconButton, saveFile, Section } from '../../controls/index.ts';

/** Follows a drag without rendering again. */
export function LiveMeasurement({ shown, landmarks }: { shown: ShownSpecimen; landmarks: readonly number[] }) {
  const element = useRef<HTMLOutputElement>(null);
  useLayoutEffect(() => {
    const show = () => element.current?.replaceChildren(measuredText(shown, liveSpecimen(shown), landmarks));
    show();
    return useLive.subscribe((live, before) => live.draft !== before.draft && show());
  }, [shown, landmarks]);
  return <output ref={element} className="measured" aria-live="off" />;
}

export function exportMeasurements(): void {
  const { name, study } = currentProject();
  saveFile(`${name} measurements.csv`, csvText(measurementRows(study)));
}

export function MeasurementsSection({ shown }: { shown: ShownSpecimen }) {
  const { measurements } = shown.template;
  if (measurements.length === 0) return null;
  const label = 'Export the measurements of all specimens';
  return (
    <Section title="Measurements" actions={<IconButton icon={Download} label={label} onClick={exportMeasurements} />}>
      <div className="measurements">
        {measurements.map(({ name, landmarks }) => (
          <button key={name} type="button" className="list-row" onClick={() => selectLandmarkIndices(landmarks)}>
            <span className="clipped">{name}</span>
            <span className="spacer" />
            <LiveMeasurement shown={shown} landmarks={landmarks} />
          </button>
        ))}
      </div>
    </Section>
  );
}
