import { Box, Download, ImageDown } from 'lucide-react';
import { useCallback } from 'react';
import { timelineFrameCount } from '../../../core/features/record/timeline.ts';
import { meshFormats } from '../../../core/formats/meshes/index.ts';
import { animationFile, figureFile, frameMeshFile } from '../../../scene/features/record/made-files.ts';
import { paintFigure } from '../../../scene/features/record/warp-pictures.ts';
import { useProject, useSettings, useStudy } from '../../../store/document/project.ts';
import { sequenceOf, usePlayback } from '../../../store/features/record/playback.ts';
import { useShownWarp, type PreparedWarp } from '../../../store/features/record/prepared-warp.ts';
import { useRecordingForm } from '../../../store/features/record/recording.ts';
import { useView } from '../../../store/view/view.ts';
import { Button, Menu, ParamFields, saveMade, Section } from '../../controls/index.ts';
import { offIf } from './look-section.tsx';
import { BACKDROP, OutputFields, SizeFields } from './output-fields.tsx';
import { Preview, useWarpPainter } from './preview.tsx';

/** Movies and figures share these. */
function PictureSection() {
  const hasUnits = useShownWarp()?.hasUnits ?? true;
  return (
    <Section title="Picture">
      <ParamFields {...useRecordingForm('output')} only={BACKDROP} />
      <ParamFields {...useRecordingForm('look')} only={['legend', 'scaleBar']} live={{ scaleBar: offIf(!hasUnits) }} />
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
        <OutputFields {...useRecordingForm('output')} sourceFrames={frames} />
      </Section>
      <PictureSection />
      <Section title="3D files">
        <Button
          wide
          icon={Box}
          tip="A GLB with morph targets, for Blender, PowerPoint and the web."
          disabled={!warp}
          onClick={() => saveMade(animationFile())}
        >
          Save animated glTF
        </Button>
        <Menu
          items={() =>
            meshFormats.map((format) => ({ label: format.toUpperCase(), run: () => saveMade(frameMeshFile(format)) }))
          }
        >
          <Button wide icon={Download} disabled={!warp?.surface}>
            Save this frame as a mesh
          </Button>
        </Menu>
      </Section>
    </>
  );
}

const STILL_SIZES = [
  ['Full HD', 1920, 1080],
  ['4K', 3840, 2160],
  ['8K', 7680, 4320],
  ['Strip', 4200, 1400],
  ['Square', 3000, 3000],
] as const;

function FigurePreview({ warp }: { warp: PreparedWarp }) {
  const project = useProject((state) => state.project);
  const view = useView((state) => state.view);
  const time = usePlayback((state) => state.time);
  const painter = useWarpPainter(warp);
  const paint = useCallback(
    (context: OffscreenCanvasRenderingContext2D) => paintFigure(context, { project, warp, view, time }, painter),
    [project, warp, view, time, painter],
  );
  return <Preview label="Preview of the figure" size={project.recording.still} longest={640} paint={paint} />;
}

export function FigurePanel() {
  const { camera } = useSettings('recording');
  const { dims } = useStudy();
  const form = useRecordingForm('still');
  const warp = useShownWarp();
  const ruledOut = { steps: warp?.shapes.length === 1, keys: camera.keys.length === 0, sides: dims === 2 };
  return (
    <>
      <Section title="Figure">
        {warp && <FigurePreview warp={warp} />}
        <ParamFields {...form} only={['panels', 'steps', 'columns', 'labels']} live={{ panels: { ruledOut } }} />
        <SizeFields {...form} presets={STILL_SIZES} />
        <Button wide variant="primary" icon={ImageDown} disabled={!warp} onClick={() => saveMade(figureFile())}>
          Save PNG
        </Button>
      </Section>
      <PictureSection />
    </>
  );
}
