import { useDesk } from '../../../store/features/digitise/desk.ts';
import { PhotoSection } from '../photos/tools/photo-section.tsx';
import { LandmarkList } from './landmark-list.tsx';
import { MeasurementsSection } from './measurements.tsx';
import { SelectionSection } from './selection-section.tsx';
import { ToolSection } from './tool-section.tsx';
import './digitise.css';

export function DigitiserInspector() {
  const desk = useDesk();
  return (
    desk && (
      <>
        <ToolSection desk={desk} />
        <PhotoSection desk={desk} />
        <LandmarkList desk={desk} />
        <SelectionSection desk={desk} />
        <MeasurementsSection desk={desk} />
      </>
    )
  );
}
