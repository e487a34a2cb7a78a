import { Combine, FolderOpen } from 'lucide-react';
import { useMemo } from 'react';
import type { JoinedStudy } from '../../../core/features/align/joined-study.ts';
import { IDENTITY, transformConfiguration, transformOf, type Transform } from '../../../core/geometry/transform.ts';
import { centroid, centroidSize, isBlank, landmarkCount, placedLandmarks } from '../../../core/model/configuration.ts';
import { boundsOf } from '../../../core/model/mesh.ts';
import type { Specimen, Study } from '../../../core/model/study.ts';
import { linesOf, type LandmarkPair, type Template } from '../../../core/model/template.ts';
import { counted } from '../../../core/model/wording.ts';
import { laidEndToEnd } from '../../../core/sliding/course.ts';
import { Framing, Labels, Landmarks, Lines } from '../../../scene/objects/components.tsx';
import { landmarkRadius } from '../../../scene/objects/landmark-style.ts';
import {
  currentProject,
  edit,
  editSettings,
  useProject,
  useSettings,
  useStudy,
} from '../../../store/document/project.ts';
import {
  adoptJoined,
  joining,
  jointOf,
  openSecondStructure,
  setJointLandmarks,
  useIsJoined,
} from '../../../store/features/align/joining.ts';
import { useCurrentSpecimen } from '../../../store/view/selection.ts';
import {
  Button,
  Callout,
  Empty,
  Facts,
  Hint,
  LandmarkListField,
  NumberField,
  pickFiles,
  Section,
  Slider,
  Warnings,
} from '../../controls/index.ts';
import { landmarkItems, SaveMenu } from './save-menu.tsx';
import { COLOURS, looksOf, MovedMesh, ViewKey } from './view-parts.tsx';

const sizeOf = ({ specimens, template }: Study) =>
  `${counted(specimens.length, 'specimen')}, ${counted(template.landmarks.length, 'landmark')}`;

function JointSection({ first, second }: { first: Study; second: Study }) {
  const joint = jointOf(useProject((state) => state.project));
  const example = first.dims === 3 ? '1,2,3 or 1,2,3,4' : '1,2';
  return (
    <Section title="Joint">
      {(['first', 'second'] as const).map((side) => (
        <LandmarkListField
          key={side}
          label={`On the ${side}`}
          tip="The landmarks that set this structure's pose, starting at the joint."
          placeholder={example}
          count={{ first, second }[side].template.landmarks.length}
          value={joint[side].filter((landmark) => landmark >= 0)}
          onChange={(landmarks) => setJointLandmarks(side, { first, second }[side], landmarks)}
        />
      ))}
      {first.dims === 2 ? (
        <Hint>Two on each: the joint, and the far end of the structure.</Hint>
      ) : (
        <>
          <Hint>Three on each make a simple rotation: the joint, the far end, and one that sets the plane.</Hint>
          <Hint>
            Four on each make a hinge. First: one end of the hinge, the tip, the other end, a point on the far side.
            Second: the two ends of the hinge, the tip, a point on the far side.
          </Hint>
        </>
      )}
    </Section>
  );
}

function ResultSection({ joined }: { joined: JoinedStudy }) {
  const { study, warnings } = joined;
  const items = () => landmarkItems('Joined landmarks', `${currentProject().name} joined`, () => study);
  return (
    <Section title="Joined set">
      <Hint>{sizeOf(study)}.</Hint>
      <Warnings warnings={warnings} most={4} />
      <Button
        variant="primary"
        wide
        tip="Puts the joined specimens and their joined meshes in the place of the first structure. Can be undone."
        onClick={() => adoptJoined(joined)}
      >
        Use as the study
      </Button>
      <SaveMenu label="Save the joined set" items={items} />
    </Section>
  );
}

export function JoinInspector() {
  const first = useStudy();
  const second = useProject(({ project }) => project.second);
  const { value: joined, reason: problem } = joining.use();
  const done = useIsJoined();
  return (
    <>
      <Section title="Articulated structures">
        {done && <Callout>The structures are joined, and make up the study. Undo takes them apart.</Callout>}
        <Facts items={[['First', sizeOf(first)], ...(second ? [['Second', sizeOf(second.study)] as const] : [])]} />
        {second && <Hint>The first is the open study, and the second is from {second.name}.</Hint>}
        <Button
          wide
          icon={FolderOpen}
          variant={second ? undefined : 'primary'}
          tip="Its landmark files, and its meshes if there are any. Specimens are matched by name."
          onClick={async () => openSecondStructure(await pickFiles())}
        >
          Open the second structure
        </Button>
        {second && (
          <Button
            wide
            tip="Takes it and its meshes out of the project. Can be undone."
            onClick={() => edit('close the second structure', (project) => ({ ...project, second: undefined }))}
          >
            Close the second structure
          </Button>
        )}
      </Section>
      {second && <JointSection first={first} second={second.study} />}
      {problem && (
        <Section>
          <Callout tone="warning">{problem}</Callout>
        </Section>
      )}
      {joined && <ResultSection joined={joined} />}
    </>
  );
}

const SIDES = [
  { colour: COLOURS.reference, tint: '#b9d0e2' },
  { colour: COLOURS.specimen, tint: '#e8c5ad' },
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

function Structure({ side, radius, numbered, ...posed }: Posed & { side: number; radius: number; numbered: boolean }) {
  const { specimen, template, transform, joint } = posed;
  const { colour, tint } = SIDES[side];
  const shape = useMemo(() => transformConfiguration(transform, specimen), [transform, specimen]);
  const { looks, lines, arms, texts } = useMemo(() => {
    const valid = joint.filter((landmark) => landmark >= 0);
    return {
      looks: looksOf(specimen, colour, 0.8).map((look, at) =>
        valid.includes(at) ? { colour: COLOURS.marked, size: 1.3 } : look,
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
        <Structure key={side} {...each} side={side} radius={radius} numbered={space === 'apart'} />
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
  return <ViewKey reference="First structure" specimen="Second structure" marked="Joint" />;
}

export function JoinBar() {
  const field = {
    value: useSettings('joint').angle,
    disabled: !joining.use().value,
    onChange: (angle: number) => editSettings('change the angle', 'joint', { angle }, 'joint angle'),
  };
  const tip = 'How far the first structure turns about the joint.';
  return (
    <>
      <Slider {...field} label="Angle" tip={tip} min={-180} max={180} step={1} format={() => ''} />
      <NumberField {...field} label="Angle in degrees" bare unit="°" min={-360} max={360} />
    </>
  );
}
