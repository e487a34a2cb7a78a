import { Box, Download } from 'lucide-react';
import type { MovieOutput } from '../../../core/features/record/settings.ts';
import { timelineFrameCount } from '../../../core/features/record/timeline.ts';
import { meshFormats } from '../../../core/formats/meshes/index.ts';
import { useProject, useSettings } from '../../../store/document/project.ts';
import { sequenceOf } from '../../../store/features/record/playback.ts';
import { useShownWarp } from '../../../store/features/record/prepared-warp.ts';
import { editRecording } from '../../../store/features/record/recording.ts';
import { Button, Menu, Section } from '../../controls/index.ts';
import { saveAnimation, saveFrameMesh } from './actions.ts';
import { LookSwitch } from './look-section.tsx';
import { BackdropFields, OutputFields } from './output-fields.tsx';

const setOutput = (fields: Partial<MovieOutput>, merge?: string) =>
  editRecording('change the movie settings', 'output', fields, merge);

/** Movies and figures share these. */
export function PictureSection() {
  const { output } = useSettings('recording');
  const hasUnits = useShownWarp()?.hasUnits ?? true;
  return (
    <Section title="Picture">
      <BackdropFields output={output} onChange={setOutput} />
      <LookSwitch of="legend" label="Legend" tip="Names the shapes, and explains the colours and the exaggeration." />
      <LookSwitch
        of="scaleBar"
        label="Scale bar"
        tip="In perspective it holds at the depth of the point that the camera orbits."
        disabled={!hasUnits}
      />
    </Section>
  );
}

export function MoviePanel() {
  const { output, camera } = useSettings('recording');
  const frames = useProject(({ project }) => timelineFrameCount(camera, sequenceOf(project), output.frameRate));
  const warp = useShownWarp();
  return (
    <>
      <Section title="Movie">
        <OutputFields output={output} onChange={setOutput} sourceFrames={frames} />
      </Section>
      <PictureSection />
      <Section title="3D files">
        <Button
          wide
          icon={Box}
          tip="A GLB with morph targets, for Blender, PowerPoint and the web."
          disabled={!warp}
          onClick={saveAnimation}
        >
          Save animated glTF
        </Button>
        <Menu
          items={() => meshFormats.map((format) => ({ label: format.toUpperCase(), run: () => saveFrameMesh(format) }))}
        >
          <Button wide icon={Download} disabled={!warp?.surface}>
            Save this frame as a mesh
          </Button>
        </Menu>
      </Section>
    </>
  );
}
