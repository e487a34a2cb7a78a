import { useMemo } from 'react';
import { reviewQueue } from '../../../core/features/digitise/review.ts';
import { linesOf } from '../../../core/model/template.ts';
import { useDesk, type Desk } from '../../../store/features/digitise/desk.ts';
import { Labels, Landmarks, Lines } from '../../objects/components.tsx';
import { LANDMARK_COLOURS, landmarkRadius, templateLooks } from '../../objects/landmark-style.ts';
import { SpecimenBackdrop } from './specimen-backdrop.tsx';

function Patched({ desk }: { desk: Desk }) {
  const { study, specimen } = desk;
  const looks = useMemo(() => templateLooks(study.template, specimen), [study.template, specimen]);
  const texts = useMemo(() => {
    const unsure = new Set(reviewQueue([specimen]).map(({ landmark }) => landmark));
    return looks.map((_, at) => (unsure.has(at) ? `${at + 1}` : ''));
  }, [looks, specimen]);
  const lines = useMemo(() => linesOf(study.template), [study.template]);
  const radius = landmarkRadius(desk.bounds, looks.length);
  return (
    <>
      <SpecimenBackdrop desk={desk} />
      <Lines shape={specimen} lines={lines} colour={LANDMARK_COLOURS.line} />
      <Landmarks shape={specimen} radius={radius} looks={looks} />
      <Labels shape={specimen} texts={texts} />
    </>
  );
}

export function PatchScene() {
  const desk = useDesk();
  return desk && <Patched desk={desk} />;
}
