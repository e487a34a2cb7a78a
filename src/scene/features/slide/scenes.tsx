import { useMemo } from 'react';
import { reviewQueue } from '../../../core/features/digitise/review.ts';
import { transformConfiguration } from '../../../core/geometry/transform.ts';
import { landmarkCount, type Configuration } from '../../../core/model/configuration.ts';
import { boundsOf } from '../../../core/model/mesh.ts';
import { linesOf, type LandmarkPair, type Template } from '../../../core/model/template.ts';
import { fit } from '../../../core/shape/fit.ts';
import { laidEndToEnd, pointsAt, trailLines } from '../../../core/sliding/course.ts';
import { useShown, type ShownSpecimen } from '../../../store/features/digitise/shown-specimen.ts';
import { useCourse, type SlideCourse } from '../../../store/features/slide/slid.ts';
import { useSlideView } from '../../../store/features/slide/slide-view.ts';
import { useTheme } from '../../../store/view/preferences.ts';
import { Framing, Labels, Landmarks, Lines, SurfaceMesh } from '../../objects/components.tsx';
import { LANDMARK_COLOURS, landmarkRadius, templateLooks, type LandmarkLook } from '../../objects/landmark-style.ts';
import { useSpecimenCamera } from '../digitise/camera.ts';
import { Picture } from '../digitise/scene.tsx';

/** The specimen's mesh or photo, under the same camera as in the digitiser. */
function SpecimenBackdrop({ shown }: { shown: ShownSpecimen }) {
  useSpecimenCamera(shown);
  const { loaded } = shown;
  if (!loaded) return null;
  return loaded.kind === 'mesh' ? <SurfaceMesh source={loaded} /> : <Picture photo={loaded.photo} shown={shown} />;
}

function Patched({ shown }: { shown: ShownSpecimen }) {
  const { study, specimen } = shown;
  const looks = useMemo(() => templateLooks(study.template, specimen), [study.template, specimen]);
  const texts = useMemo(() => {
    const unsure = new Set(reviewQueue([specimen]).map(({ landmark }) => landmark));
    return looks.map((_, at) => (unsure.has(at) ? `${at + 1}` : ''));
  }, [looks, specimen]);
  const lines = useMemo(() => linesOf(study.template), [study.template]);
  const radius = landmarkRadius(shown.bounds, looks.length);
  return (
    <>
      <SpecimenBackdrop shown={shown} />
      <Lines shape={specimen} lines={lines} colour={LANDMARK_COLOURS.line} />
      <Landmarks shape={specimen} radius={radius} looks={looks} />
      <Labels shape={specimen} texts={texts} />
    </>
  );
}

export function PatchScene() {
  const shown = useShown();
  return shown && <Patched shown={shown} />;
}

interface Props {
  /** The points after each round, from round 0. */
  readonly stops: readonly Configuration[];
  readonly looks: readonly LandmarkLook[];
  readonly radius: number;
  readonly lines?: readonly LandmarkPair[];
  /** Many specimens at once: small points, and no marks where they started. */
  readonly crowd?: boolean;
  /** Whether it stands on a surface, which may be light in either theme. */
  readonly onSurface?: boolean;
}

const CROWD_PIXELS = [1, 2.5] as const;
const START_PIXELS = [1, 3] as const;
const START_COLOUR = '#8a5cc2';
const START = { colour: START_COLOUR };

/** Landmarks at the view's position among the rounds, each with the trail that it has left. */
function MovingPoints({ stops, looks, radius, lines, crowd, onSurface }: Props) {
  const position = useSlideView((state) => Math.min(state.position, stops.length - 1));
  const trails = useSlideView((state) => state.trails) && position > 0;
  const { dark } = useTheme();
  const now = useMemo(() => pointsAt(stops, position), [stops, position]);
  // A crowd's trails go straight from the start, which is all that can be made out among so many.
  const passed = crowd ? 1 : Math.ceil(position);
  const path = useMemo(() => laidEndToEnd([...stops.slice(0, passed), now]), [stops, passed, now]);
  const steps = useMemo(() => trailLines(stops[0], passed + 1), [stops, passed]);
  const ink = dark && !onSurface ? '#c9b3ea' : '#4b2a7b';
  return (
    <>
      {lines && <Lines shape={now} lines={lines} colour={LANDMARK_COLOURS.line} hiddenOpacity={0.08} />}
      {trails && (
        <Lines
          shape={path}
          lines={steps}
          colour={ink}
          width={crowd ? 0.75 : 1.75}
          opacity={crowd ? 0.4 : 1}
          hiddenOpacity={0}
        />
      )}
      {trails && !crowd && (
        <Landmarks shape={stops[0]} radius={0.3 * radius} pixels={START_PIXELS} looks={START} hiddenOpacity={0} />
      )}
      <Landmarks
        shape={now}
        radius={radius}
        looks={looks}
        pixels={crowd ? CROWD_PIXELS : undefined}
        hiddenOpacity={0.1}
      />
    </>
  );
}

/** With more points than this, only every so-manyth specimen is drawn in the superimposed view. */
const MOST_POINTS = 30_000;

type Frames = SlideCourse['frames'];

function OneSpecimen({ shown, frames }: { shown: ShownSpecimen; frames: Frames }) {
  const { specimen, template } = shown;
  const stops = useMemo(() => {
    const own = frames.flatMap(({ shapes }) => shapes.find(({ name }) => name === specimen.name) ?? []);
    return own.length > 0 ? own : [specimen];
  }, [frames, specimen]);
  const looks = useMemo(() => templateLooks(template, specimen), [template, specimen]);
  const lines = useMemo(() => linesOf(template), [template]);
  const radius = landmarkRadius(shown.bounds, looks.length);
  return (
    <>
      <SpecimenBackdrop shown={shown} />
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
  const [shown, course] = [useShown(), useCourse()];
  const showing = useSlideView((state) => state.showing);
  if (!shown) return null;
  const { template } = shown;
  const first = course?.frames.at(0)?.shapes[0];
  const frames = course && first && landmarkCount(first) === template.landmarks.length ? course.frames : NO_FRAMES;
  if (showing === 'all' && frames.length > 0) return <AllSpecimens template={template} frames={frames} />;
  return <OneSpecimen shown={shown} frames={frames} />;
}
