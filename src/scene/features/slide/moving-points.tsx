import { useMemo } from 'react';
import type { Configuration } from '../../../core/model/configuration.ts';
import type { LandmarkPair } from '../../../core/model/template.ts';
import { laidEndToEnd, pointsAt, trailLines } from '../../../core/sliding/course.ts';
import { useSlideView } from '../../../store/features/slide/slide-view.ts';
import { useTheme } from '../../../store/view/preferences.ts';
import { Landmarks, Lines } from '../../objects/components.tsx';
import { LANDMARK_COLOURS, type LandmarkLook } from '../../objects/landmark-style.ts';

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
export const START_COLOUR = '#8a5cc2';
const START = { colour: START_COLOUR };

/** Landmarks at the view's position among the rounds, each with the trail that it has left. */
export function MovingPoints({ stops, looks, radius, lines, crowd, onSurface }: Props) {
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
