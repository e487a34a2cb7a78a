import { ArrowUpDown, Copy, Plus, Trash2, X } from 'lucide-react';
import { useMemo } from 'react';
import { warpParams } from '../../../core/features/record/params.ts';
import type { Warp, WarpShape } from '../../../core/features/record/settings.ts';
import { timelineFrameCount } from '../../../core/features/record/timeline.ts';
import { warpTitle } from '../../../core/features/record/warp-shapes.ts';
import { hasMesh, type Study } from '../../../core/model/study.ts';
import { listedLandmarks } from '../../../core/model/wording.ts';
import { isOutdated } from '../../../core/project/basis.ts';
import { useProject, useSettings, useStudy } from '../../../store/document/project.ts';
import { useShownWarp } from '../../../store/features/record/prepared-warp.ts';
import {
  chooseWarp,
  copyWarp,
  deleteWarp,
  editWarp,
  useWarp,
  warpIndexOf,
  warpOf,
  warpsOf,
} from '../../../store/features/record/recording.ts';
import { Button, Hint, IconButton, More, ParamFields, Row, Section, Select, Warnings } from '../../controls/index.ts';
import { LookSection } from './look-section.tsx';

const idOf = (shape: WarpShape) => (shape.kind === 'mean' ? 'mean' : `${shape.kind} ${shape.name}`);

function ShapeRows({ warp: { shapes }, study }: { warp: Warp; study: Study }) {
  const choices = useMemo(
    () => [{ kind: 'mean' } as const, ...study.specimens.map(({ name }) => ({ kind: 'specimen', name }) as const)],
    [study.specimens],
  );
  const setShapes = (label: string, changed: WarpShape[]) => editWarp({ shapes: changed }, label);
  const unused = choices.slice(1).find((choice) => !shapes.some((shape) => idOf(shape) === idOf(choice))) ?? choices[0];
  return (
    <>
      {shapes.map((shape, at) => {
        const offered = shape.kind === 'computed' ? [shape, ...choices] : choices;
        return (
          <div className="entry" key={at}>
            <Select
              label={at === 0 ? 'From' : at === shapes.length - 1 ? 'To' : 'Through'}
              tip="A specimen, or the mean of the aligned study."
              value={idOf(shape)}
              options={offered.map((each) => ({
                value: idOf(each),
                label: each.kind === 'mean' ? 'Mean shape' : each.name,
              }))}
              onChange={(id) =>
                setShapes(
                  'change a shape of the warp',
                  shapes.with(at, offered.find((each) => idOf(each) === id) ?? shape),
                )
              }
            />
            <IconButton
              icon={X}
              label={`Remove shape ${at + 1}`}
              disabled={shapes.length < 2}
              onClick={() => setShapes('remove a shape from the warp', shapes.toSpliced(at, 1))}
            />
          </div>
        );
      })}
      <Row>
        <Button
          icon={Plus}
          tip="Go on to another shape."
          onClick={() => setShapes('add a shape to the warp', [...shapes, unused])}
        >
          Add shape
        </Button>
        <Button
          icon={ArrowUpDown}
          tip="Start from the other end."
          disabled={shapes.length < 2}
          onClick={() => setShapes('reverse the warp', shapes.toReversed())}
        >
          Reverse
        </Button>
      </Row>
    </>
  );
}

const OUTDATED =
  'Out of date: the landmarks, settings or attributes that these shapes were worked out from have changed. Record the warp again from Explore.';

function WarpWarnings() {
  const isOld = useProject(({ project }) =>
    warpOf(project)?.shapes.some((shape) => shape.kind === 'computed' && isOutdated(project, shape.basis)),
  );
  const { leftOut = [], warnings = [] } = useShownWarp() ?? {};
  const missing = leftOut.length > 0 ? [`Left out, as some of the shapes lack them: ${listedLandmarks(leftOut)}.`] : [];
  return <Warnings warnings={[...(isOld ? [OUTDATED] : []), ...warnings, ...missing]} />;
}

function Pace({ warp }: { warp: Warp }) {
  const { camera, output } = useSettings('recording');
  const cameraFrames = timelineFrameCount(camera, { shapes: 1, steps: 1 }, output.frameRate);
  const matching = Math.floor((warp.palindrome ? cameraFrames / 2 : cameraFrames - 1) / (warp.shapes.length - 1));
  return (
    <>
      <ParamFields
        params={warpParams}
        values={warp}
        onChange={editWarp}
        only={['steps', 'exaggeration', 'palindrome']}
        live={{ steps: { unit: `${+(warp.steps / output.frameRate).toFixed(2)} s` } }}
      />
      {matching > 0 && matching !== warp.steps && (
        <Button
          tip="Sets the steps so that the warp and the camera's move end together."
          onClick={() => editWarp({ steps: matching }, 'change the steps')}
        >
          Match the camera's length
        </Button>
      )}
    </>
  );
}

export function WarpPanel() {
  const [study, warp, { warps: saved }] = [useStudy(), useWarp(), useSettings('recording')];
  const warps = useProject(({ project }) => warpsOf(project));
  const index = useProject(({ project }) => warpIndexOf(project));
  if (!warp) return null;
  const meshes = study.specimens.filter(hasMesh).map(({ name }) => name);
  const actions = (
    <>
      <IconButton icon={Copy} label="Add a warp like this one" onClick={copyWarp} />
      <IconButton icon={Trash2} label="Delete this warp" disabled={saved.length === 0} onClick={deleteWarp} />
    </>
  );
  return (
    <>
      <Section title="Warp" actions={actions}>
        {study.specimens.some(({ surface }) => surface?.kind === 'photo') && (
          <Hint>This warps the landmarks. For a movie of the photos morphing, use Combine, in Explore.</Hint>
        )}
        {warps.length > 1 && (
          <Select
            label="Saved warps"
            value={index}
            options={warps.map((each, value) => ({ value, label: `${value + 1}. ${warpTitle(each)}` }))}
            onChange={chooseWarp}
          />
        )}
        <ShapeRows warp={warp} study={study} />
        <WarpWarnings />
        {warp.shapes.length > 1 ? (
          <Pace warp={warp} />
        ) : (
          <Hint>One shape stands still. Add another to warp to, or spin it under Camera.</Hint>
        )}
        <More>
          <ParamFields
            params={warpParams}
            values={warp}
            onChange={editWarp}
            only={['easing', 'fit', 'surface', 'name']}
            live={{ surface: { names: meshes, hidden: meshes.length === 0 }, name: { empty: warpTitle(warp) } }}
          />
        </More>
      </Section>
      <LookSection />
    </>
  );
}
