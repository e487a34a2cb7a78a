import { paint } from '../../../image/composite.ts';
import { blankCoverage, coverSegment, type Lettering, type Segment } from '../../../image/coverage.ts';
import { colourOf, copyOf } from '../../../image/pixels.ts';
import { positionOf, positionsOf } from '../../../image/plane.ts';
import { isMissing, placedLandmarks, type Configuration } from '../../../model/configuration.ts';
import type { Photo } from '../../../model/photo.ts';
import type { LandmarkPair } from '../../../model/template.ts';
import type { StepOf } from './step-settings.ts';

/** A copy with the landmarks drawn on it. `marks.size` is a point's diameter, which lines and numbers follow. */
export async function withMarks(
  photo: Photo,
  shape: Configuration,
  links: readonly LandmarkPair[],
  marks: StepOf<'marks'>,
  lettering: Lettering,
): Promise<Photo> {
  const result = copyOf(photo);
  function draw(segments: readonly Segment[], radius: number, colour: string): void {
    const ink = blankCoverage(photo);
    for (const segment of segments) coverSegment(ink, segment, radius);
    paint(result, ink, colourOf(colour));
  }
  const lines = links.filter((line) => marks.lines && !line.some((end) => isMissing(shape, end)));
  draw(
    lines.map(([a, b]) => [positionOf(shape, a), positionOf(shape, b)]),
    marks.size / 6,
    marks.lineColour,
  );
  if (marks.points)
    draw(
      positionsOf(shape).map((point) => [point, point]),
      marks.size / 2,
      marks.colour,
    );
  for (const landmark of marks.numbers ? placedLandmarks(shape) : []) {
    const text = await lettering(`${landmark + 1}`, Math.max(3, 2 * marks.size));
    const [x, y] = positionOf(shape, landmark);
    paint(
      result,
      text,
      colourOf(marks.colour),
      Math.round(x + marks.size / 2),
      Math.round(y - marks.size / 2 - text.height),
    );
  }
  return result;
}

export async function withLabel(
  photo: Photo,
  { text, place, size, colour }: StepOf<'label'>,
  lettering: Lettering,
): Promise<Photo> {
  if (text.trim() === '') return photo;
  const ink = await lettering(text, Math.max(3, size));
  function along(room: number, start: string, end: string): number {
    if (place.includes(start)) return Math.round(size / 2);
    return Math.round(place.includes(end) ? room - size / 2 : room / 2);
  }
  const result = copyOf(photo);
  paint(
    result,
    ink,
    colourOf(colour),
    along(photo.width - ink.width, 'left', 'right'),
    along(photo.height - ink.height, 'top', 'bottom'),
  );
  return result;
}
