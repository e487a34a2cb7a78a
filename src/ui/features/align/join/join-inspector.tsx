import { Download, FolderOpen } from 'lucide-react';
import type { JoinedStudy } from '../../../../core/features/align/joined-study.ts';
import type { Study } from '../../../../core/model/study.ts';
import { counted } from '../../../../core/model/wording.ts';
import { currentProject, edit, useProject, useStudy } from '../../../../store/document/project.ts';
import {
  adoptJoined,
  joining,
  jointOf,
  openSecondStructure,
  setJointLandmarks,
  useIsJoined,
} from '../../../../store/features/align/joining.ts';
import { Button, Callout, Facts, Hint, LandmarkListField, Menu, pickFiles, Section } from '../../../controls/index.ts';
import { landmarkItems } from '../save-landmarks.ts';

const MOST_WARNINGS = 4;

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
  return (
    <Section title="Joined set">
      <Hint>{sizeOf(study)}.</Hint>
      {warnings.slice(0, MOST_WARNINGS).map((warning) => (
        <Callout key={warning} tone="warning">
          {warning}
        </Callout>
      ))}
      {warnings.length > MOST_WARNINGS && <Hint>And {counted(warnings.length - MOST_WARNINGS, 'more warning')}.</Hint>}
      <Button
        variant="primary"
        wide
        tip="Puts the joined specimens and their joined meshes in the place of the first structure. Can be undone."
        onClick={() => adoptJoined(joined)}
      >
        Use as the study
      </Button>
      <Menu items={() => landmarkItems('Joined landmarks', `${currentProject().name} joined`, () => study)}>
        <Button wide icon={Download}>
          Save the joined set
        </Button>
      </Menu>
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
