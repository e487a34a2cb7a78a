import { useMemo } from 'react';
import { linesOf } from '../../../core/model/template.ts';
import { useDesk, type Desk } from '../../../store/features/digitise/desk.ts';
import { stillUnsure, usePatchReport } from '../../../store/features/slide/patching.ts';
import { Labels, Landmarks, Lines } from '../../objects/components.tsx';
import { LANDMARK_COLOURS, landmarkRadius, templateLooks } from '../../objects/landmark-style.ts';
import { SpecimenBackdrop } from './specimen-backdrop.tsx';

function Patched({ desk }: { desk: Desk }) {
  const { study, specimen } = desk;
  const report = usePatchReport((state) => state.report);
  const { looks, texts } = useMemo(() => {
    const own = report?.unsure.filter((point) => point.specimen === specimen.name) ?? [];
    const unsure = new Set(stillUnsure(study, own).map(({ landmark }) => landmark));
    const plain = templateLooks(study.template, specimen);
    return {
      looks: plain.map((look, at) =>
        unsure.has(at) ? { colour: LANDMARK_COLOURS.suggested, shape: 'square' as const } : look,
      ),
      texts: plain.map((_, at) => (unsure.has(at) ? `${at + 1}` : '')),
    };
  }, [study, report, specimen]);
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
