import { useMemo } from 'react';
import { transformConfiguration } from '../../../core/geometry/transform.ts';
import { landmarkCount, type Configuration } from '../../../core/model/configuration.ts';
import { boundsOf } from '../../../core/model/mesh.ts';
import { linesOf, type Template } from '../../../core/model/template.ts';
import { fit } from '../../../core/shape/fit.ts';
import { laidEndToEnd } from '../../../core/sliding/course.ts';
import { useDesk, type Desk } from '../../../store/features/digitise/desk.ts';
import { useCourse, type SlideCourse } from '../../../store/features/slide/slid.ts';
import { useSlideView } from '../../../store/features/slide/slide-view.ts';
import { Framing } from '../../objects/components.tsx';
import { landmarkRadius, templateLooks } from '../../objects/landmark-style.ts';
import { MovingPoints } from './moving-points.tsx';
import { SpecimenBackdrop } from './specimen-backdrop.tsx';

/** With more points than this, only every so-manyth specimen is drawn in the superimposed view. */
const MOST_POINTS = 30_000;

type Frames = SlideCourse['frames'];

function OneSpecimen({ desk, frames }: { desk: Desk; frames: Frames }) {
  const { specimen, template } = desk;
  const stops = useMemo(() => {
    const own = frames.flatMap(({ shapes }) => shapes.find(({ name }) => name === specimen.name) ?? []);
    return own.length > 0 ? own : [specimen];
  }, [frames, specimen]);
  const looks = useMemo(() => templateLooks(template, specimen), [template, specimen]);
  const lines = useMemo(() => linesOf(template), [template]);
  const radius = landmarkRadius(desk.bounds, looks.length);
  return (
    <>
      <SpecimenBackdrop desk={desk} />
      <MovingPoints
        stops={stops}
        looks={looks}
        radius={radius}
        lines={lines}
        onSurface={specimen.surface !== undefined}
      />
    </>
  );
}

/** Each specimen keeps one fit through all the rounds, so that what moves is the sliding alone. */
function superimposed(frames: Frames): Configuration[] {
  const start = frames[0].shapes;
  const stride = Math.ceil((start.length * landmarkCount(start[0])) / MOST_POINTS);
  const shown = start.flatMap((shape, index) =>
    index % stride === 0 ? [{ index, by: fit(shape, start[0]).transform }] : [],
  );
  return frames.map(({ shapes }) =>
    laidEndToEnd(shown.map(({ index, by }) => transformConfiguration(by, shapes[index]))),
  );
}

function AllSpecimens({ template, frames }: { template: Template; frames: Frames }) {
  const stops = useMemo(() => superimposed(frames), [frames]);
  const [first] = stops;
  const bounds = useMemo(() => boundsOf(first.coordinates, first.dims), [first]);
  const looks = useMemo(() => {
    const each = templateLooks(template);
    return Array.from({ length: landmarkCount(first) }, (_, point) => each[point % each.length]);
  }, [template, first]);
  return (
    <>
      <Framing space="sliding" bounds={bounds} />
      <MovingPoints stops={stops} looks={looks} radius={landmarkRadius(bounds, looks.length)} crowd />
    </>
  );
}

const NO_FRAMES: Frames = [];

export function SlidingScene() {
  const [desk, course] = [useDesk(), useCourse()];
  const showing = useSlideView((state) => state.showing);
  if (!desk) return null;
  const { template } = desk;
  const first = course?.frames.at(0)?.shapes[0];
  const frames = course && first && landmarkCount(first) === template.landmarks.length ? course.frames : NO_FRAMES;
  if (showing === 'all' && frames.length > 0) return <AllSpecimens template={template} frames={frames} />;
  return <OneSpecimen desk={desk} frames={frames} />;
}
