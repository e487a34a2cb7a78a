import { useMemo } from 'react';
import { indicesUpTo, landmarkCount, pointOf, type Configuration } from '../../../../core/model/configuration.ts';
import { boundsOf } from '../../../../core/model/mesh.ts';
import { linesOf } from '../../../../core/model/template.ts';
import { Framing, Labels, Landmarks, Lines } from '../../../../scene/objects/components.tsx';
import { DisplacementArrows } from '../../../../scene/objects/differences.tsx';
import { LANDMARK_COLOURS, landmarkRadius } from '../../../../scene/objects/landmark-style.ts';
import { currentProjector } from '../../../../scene/view/camera.ts';
import { useTool, type Pointer } from '../../../../scene/view/pointer-input.ts';
import { useStudy } from '../../../../store/document/project.ts';
import { useCheck } from '../../../../store/features/align/mistakes.ts';
import { goToLandmarks } from '../../../../store/view/navigation.ts';
import { useCurrentSpecimen } from '../../../../store/view/selection.ts';
import { Floating, Hint } from '../../../controls/index.ts';
import { COLOURS, looksOf } from '../looks.ts';
import { ViewKey } from '../view-key.tsx';
import { useOpenFindings } from './open-findings.ts';

const PICK_PIXELS = 10;

function landmarkAt(shape: Configuration, { x, y }: Pointer): number | undefined {
  const projector = currentProjector();
  const gaps = indicesUpTo(landmarkCount(shape)).map((landmark) => {
    const pixel = projector.project(pointOf(shape, landmark));
    return Math.hypot(pixel.x - x, pixel.y - y);
  });
  const near = [...gaps.keys()].filter((landmark) => gaps[landmark] < PICK_PIXELS);
  return near.sort((a, b) => gaps[a] - gaps[b]).at(0);
}

/** The specimen on show as the search saw it, and the landmarks that its findings name. */
function useExamined() {
  const { report, specimens } = useCheck();
  const specimen = useCurrentSpecimen();
  const findings = useOpenFindings();
  const at = specimens.findIndex(({ name }) => name === specimen?.name);
  const suspects = useMemo(
    () => new Set(findings.flatMap((finding) => (finding.specimen === at ? finding.landmarks : []))),
    [findings, at],
  );
  return { specimen, typical: report?.typical, fitted: report?.fitted[at], suspects };
}

export function CheckScene() {
  const { specimen, typical, fitted, suspects } = useExamined();
  const { template } = useStudy();
  const lines = useMemo(() => linesOf(template), [template]);
  const bounds = useMemo(() => typical && boundsOf(typical.coordinates, typical.dims), [typical]);
  const looks = useMemo(
    () =>
      specimen &&
      looksOf(specimen, COLOURS.specimen, 0.75).map((look, landmark) =>
        suspects.has(landmark) ? { colour: LANDMARK_COLOURS.selected, size: 1.5 } : look,
      ),
    [specimen, suspects],
  );
  const name = specimen?.name;
  useTool(
    useMemo(
      () => ({
        hover: (pointer) => (pointer && fitted && landmarkAt(fitted, pointer) !== undefined ? 'pointer' : undefined),
        click(pointer) {
          const landmark = fitted && landmarkAt(fitted, pointer);
          if (name !== undefined && landmark !== undefined) goToLandmarks(name, [landmark]);
        },
      }),
      [fitted, name],
    ),
  );
  if (!typical || !bounds || landmarkCount(typical) !== template.landmarks.length) return null;
  const radius = landmarkRadius(bounds, landmarkCount(typical));
  const named = suspects.size > 0 && landmarkCount(typical) > 30;
  return (
    <>
      <Framing space="check" bounds={bounds} />
      <Lines shape={typical} lines={lines} colour={COLOURS.reference} opacity={0.5} />
      <Landmarks shape={typical} radius={radius} looks={TYPICAL} />
      {fitted && (
        <>
          <Lines shape={fitted} lines={lines} colour={COLOURS.specimen} opacity={0.6} width={1} />
          <DisplacementArrows from={typical} to={fitted} colour={COLOURS.residual} />
          <Landmarks shape={fitted} radius={radius} looks={looks} />
          <Labels
            shape={fitted}
            texts={template.landmarks.map(({ kind }, at) =>
              suspects.has(at) || (!named && kind === 'fixed') ? `${at + 1}` : '',
            )}
          />
        </>
      )}
    </>
  );
}

const TYPICAL = { colour: COLOURS.reference, size: 0.75 };

export function CheckOverlay() {
  const { specimen, typical, fitted, suspects } = useExamined();
  if (!typical) return null;
  return (
    <Floating at="top-left">
      <ViewKey
        entries={[
          { label: 'Median shape', colour: COLOURS.reference },
          fitted && specimen && { label: specimen.name, colour: COLOURS.specimen },
          suspects.size > 0 && { label: 'In doubt', colour: LANDMARK_COLOURS.selected },
        ]}
      />
      <Hint>
        {fitted ? 'Arrows are residuals. Click a landmark to open it in Digitise.' : 'This specimen was not checked.'}
      </Hint>
    </Floating>
  );
}
