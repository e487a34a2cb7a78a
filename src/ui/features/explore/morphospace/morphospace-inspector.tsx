import { exploring, useExploration } from '../../../../store/features/explore/explored.ts';
import { ReportSection } from '../report-dialog.tsx';
import { ShapeSection } from '../shape-section.tsx';
import { AxesSection } from './axes-section.tsx';
import { NeighboursSection } from './neighbours-section.tsx';
import { ScatterSection } from './scatter-section.tsx';
import { VisitorsSection } from './visitors-section.tsx';
import { WalkSection } from './walk-section.tsx';

export function MorphospaceInspector() {
  const explored = exploring.use(useExploration('ordination')).value;
  return (
    <>
      <AxesSection explored={explored} />
      {explored && (
        <>
          <ScatterSection explored={explored} />
          <WalkSection explored={explored} />
          <ShapeSection explored={explored} />
          <VisitorsSection />
          <NeighboursSection explored={explored} />
          <ReportSection />
        </>
      )}
    </>
  );
}
