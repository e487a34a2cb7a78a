import { Combine } from 'lucide-react';
import { useMemo } from 'react';
import { IDENTITY, transformConfiguration, transformOf, type Transform } from '../../../../core/geometry/transform.ts';
import {
  centroid,
  centroidSize,
  isBlank,
  landmarkCount,
  placedLandmarks,
} from '../../../../core/model/configuration.ts';
import { boundsOf } from '../../../../core/model/mesh.ts';
import type { Specimen } from '../../../../core/model/study.ts';
import { linesOf, type LandmarkPair, type Template } from '../../../../core/model/template.ts';
import { laidEndToEnd } from '../../../../core/sliding/course.ts';
import { Framing, Labels, Landmarks, Lines } from '../../../../scene/objects/components.tsx';
import { LANDMARK_COLOURS, landmarkRadius } from '../../../../scene/objects/landmark-style.ts';
import { editSettings, useProject, useSettings } from '../../../../store/document/project.ts';
import { joining, jointOf, useIsJoined } from '../../../../store/features/align/joining.ts';
import { useCurrentSpecimen } from '../../../../store/view/selection.ts';
import { Empty, Floating, NumberField, Slider } from '../../../controls/index.ts';
import { COLOURS, looksOf } from '../looks.ts';
import { MovedMesh } from '../moved-mesh.tsx';
import { ViewKey } from '../view-key.tsx';

const SIDES = [
  { label: 'First structure', colour: COLOURS.reference, tint: '#b9d0e2' },
  { label: 'Second structure', colour: COLOURS.specimen, tint: '#e8c5ad' },
];

interface Posed {
  readonly specimen: Specimen;
  readonly template: Template;
  readonly transform: Transform;
  readonly joint: readonly number[];
}

/** Until the joint is complete, the second structure lies beside the first, so that both sets of numbers can be read. */
function beside(first: Specimen, second: Specimen): Transform {
  const radius = (shape: Specimen) => centroidSize(shape) / Math.sqrt(placedLandmarks(shape).length);
  const [x, y, z] = centroid(first);
  return transformOf([1, 0, 0, 0, 1, 0, 0, 0, 1], centroid(second), [x + 1.8 * (radius(first) + radius(second)), y, z]);
}

function usePosed(): { posed: Posed[]; space: string } {
  const project = useProject((state) => state.project);
  const shown = useCurrentSpecimen();
  const joined = joining.use().value;
  const done = useIsJoined();
  return useMemo(() => {
    const { study } = project;
    const second = project.second?.study;
    const joint = jointOf(project);
    const first =
      shown && !isBlank(shown) ? { specimen: shown, template: study.template, joint: joint.first } : undefined;
    if (done && first) return { posed: [{ ...first, joint: [], transform: IDENTITY }], space: 'joined' };
    if (!first || second?.dims !== study.dims) return { posed: [], space: '' };
    const part = joined?.parts.find(({ partners }) => partners[0] === shown);
    const partner =
      part?.partners[1] ?? second.specimens.find(({ name }) => name === shown?.name) ?? second.specimens[0];
    const [upper, lower] = part?.transforms ?? [IDENTITY, beside(first.specimen, partner)];
    const other = { specimen: partner, template: second.template, joint: joint.second, transform: lower };
    return { posed: [{ ...first, transform: upper }, other], space: part ? 'joined' : 'apart' };
  }, [project, shown, joined, done]);
}

function Structure({
  posed,
  side,
  radius,
  numbered,
}: {
  posed: Posed;
  side: number;
  radius: number;
  numbered: boolean;
}) {
  const { specimen, template, transform, joint } = posed;
  const { colour, tint } = SIDES[side];
  const shape = useMemo(() => transformConfiguration(transform, specimen), [transform, specimen]);
  const { looks, lines, arms, texts } = useMemo(() => {
    const valid = joint.filter((landmark) => landmark >= 0);
    return {
      looks: looksOf(specimen, colour, 0.8).map((look, at) =>
        valid.includes(at) ? { colour: LANDMARK_COLOURS.selected, size: 1.3 } : look,
      ),
      lines: linesOf(template),
      arms: valid.slice(1, 3).map((landmark): LandmarkPair => [valid[0], landmark]),
      texts: template.landmarks.map((_, at) => (numbered || valid.includes(at) ? `${at + 1}` : '')),
    };
  }, [specimen, template, joint, colour, numbered]);
  return (
    <>
      <MovedMesh surface={specimen.surface} by={transform} colour={tint} />
      <Lines shape={shape} lines={lines} colour={colour} width={1} />
      <Lines shape={shape} lines={arms} colour={colour} width={2.5} hiddenOpacity={0.6} />
      <Landmarks shape={shape} radius={radius} looks={looks} />
      <Labels shape={shape} texts={texts} />
    </>
  );
}

export function JoinScene() {
  const { posed, space } = usePosed();
  const bounds = useMemo(() => {
    if (posed.length === 0) return undefined;
    const { coordinates, dims } = laidEndToEnd(
      posed.map(({ transform, specimen }) => transformConfiguration(transform, specimen)),
    );
    if (space === 'apart') return boundsOf(coordinates, dims);
    // The box of every angle, so that the view holds still while the slider moves.
    const reach = coordinates.reduce(
      (most, _, at) => (at % dims ? most : Math.max(most, Math.hypot(coordinates[at], coordinates[at + 1]) || 0)),
      0,
    );
    const { min, max } = boundsOf(coordinates, dims);
    return { min: [-0.8 * reach, -0.8 * reach, min[2]], max: [reach, 0.8 * reach, max[2]] } as const;
  }, [posed, space]);
  if (!bounds) return null;
  const radius = 0.7 * landmarkRadius(bounds, landmarkCount(posed[0].specimen));
  return (
    <>
      <Framing space={space} bounds={bounds} />
      {posed.map((each, side) => (
        <Structure key={side} posed={each} side={side} radius={radius} numbered={space === 'apart'} />
      ))}
    </>
  );
}

export function JoinOverlay() {
  const second = useProject(({ project }) => project.second);
  if (useIsJoined()) return null;
  if (!second)
    return (
      <Empty icon={Combine} title="Join two structures">
        <p>
          Set a skull and a jaw, or two limb bones, at one angle in every specimen. The open study is the first
          structure.
        </p>
      </Empty>
    );
  return (
    <Floating at="top-left">
      <ViewKey entries={[...SIDES, { label: 'Joint', colour: LANDMARK_COLOURS.selected }]} />
    </Floating>
  );
}

export function JoinBar() {
  const { angle } = useSettings('joint');
  const disabled = !joining.use().value;
  const onChange = (value: number) => editSettings('change the angle', 'joint', { angle: value }, 'joint angle');
  return (
    <div className="joint-bar">
      <Slider
        label="Angle"
        tip="How far the first structure turns about the joint."
        min={-180}
        max={180}
        step={1}
        format={() => ''}
        value={angle}
        {...{ disabled, onChange }}
      />
      <NumberField
        label="Angle in degrees"
        bare
        unit="°"
        min={-360}
        max={360}
        value={angle}
        {...{ disabled, onChange }}
      />
    </div>
  );
}
