import { chained, transformConfiguration } from '../../../geometry/transform.ts';
import { paint, through } from '../../../image/composite.ts';
import { blankCoverage, coverSegment, regionOf, type Lettering, type Segment } from '../../../image/coverage.ts';
import { blur, greyscale, negate, patchColour, sharpen } from '../../../image/filters.ts';
import { blankPhoto, colourOf, copyOf, sameSize, scaledSize, type Colour, type Size } from '../../../image/pixels.ts';
import { between, magnification, positionOf, positionsOf, wholePixels, type Position } from '../../../image/plane.ts';
import { resample } from '../../../image/resample.ts';
import { isMissing, placedLandmarks } from '../../../model/configuration.ts';
import type { Photo } from '../../../model/photo.ts';
import type { Label, Marks } from './pixel-steps.ts';
import type { Fill, Operation, PhotoPlan } from './plan.ts';

/** What rendering needs from outside the core. */
export interface PhotoSupply {
  /** The original's pixels, at `zoom` times its size or more. They are not changed. */
  decode(zoom: number): Promise<Photo>;
  readonly lettering: Lettering;
}

/** A copy with the landmarks drawn on it. `marks.size` is a point's diameter, which lines and numbers follow. */
async function withMarks(
  photo: Photo,
  { landmarks: shape, links, ...marks }: Marks,
  lettering: Lettering,
): Promise<Photo> {
  const result = copyOf(photo);
  function draw(segments: readonly Segment[], reach: number, colour: string): void {
    const ink = blankCoverage(photo);
    for (const segment of segments) coverSegment(ink, segment, reach);
    paint(result, ink, colourOf(colour));
  }
  const whole = links.filter((line) => marks.lines && !line.some((end) => isMissing(shape, end)));
  const lines = whole.map(([a, b]): Segment => [positionOf(shape, a), positionOf(shape, b)]);
  const points = positionsOf(shape).map((point): Segment => [point, point]);
  const radius = marks.size / 2;
  draw(lines, marks.size / 6, marks.lineColour);
  if (marks.points) draw(points, radius, marks.colour);
  for (const landmark of marks.numbers ? placedLandmarks(shape) : []) {
    const text = await lettering(`${landmark + 1}`, Math.max(3, 2 * marks.size));
    const [x, y] = positionOf(shape, landmark);
    paint(result, text, colourOf(marks.colour), Math.round(x + radius), Math.round(y - radius - text.height));
  }
  return result;
}

async function withLabel(photo: Photo, { text, place, size, colour }: Label, lettering: Lettering): Promise<Photo> {
  if (text.trim() === '') return photo;
  const ink = await lettering(text, Math.max(3, size));
  function along(room: number, start: string, end: string): number {
    if (place.includes(start)) return Math.round(size / 2);
    return Math.round(place.includes(end) ? room - size / 2 : room / 2);
  }
  const result = copyOf(photo);
  const left = along(photo.width - ink.width, 'left', 'right');
  paint(result, ink, colourOf(colour), left, along(photo.height - ink.height, 'top', 'bottom'));
  return result;
}

/** `photo` stands for a picture of `size`, and is smaller in a preview. */
async function apply(
  photo: Photo,
  size: Size,
  operation: Operation,
  zoom: number,
  lettering: Lettering,
): Promise<Photo> {
  const [alongX, alongY] = [photo.width / size.width, photo.height / size.height];
  function colour(fill: Fill): Colour {
    if (typeof fill === 'string') return colourOf(fill);
    const { x, y, width, height } = fill;
    return patchColour(
      photo,
      wholePixels({ x: x * alongX, y: y * alongY, width: width * alongX, height: height * alongY }),
    );
  }
  switch (operation.step) {
    case 'move': {
      const canvas = scaledSize(operation.size, zoom);
      const transform = [between(photo, size), operation.transform, between(operation.size, canvas)].reduce(chained);
      return resample(photo, transform, canvas, operation.fill === undefined ? undefined : colour(operation.fill));
    }
    case 'mask': {
      const outlines = operation.outlines.map((outline) => outline.map(([x, y]): Position => [x * alongX, y * alongY]));
      const region = regionOf(photo, outlines, operation.expand * alongX, operation.feather * alongX);
      const fill = blankPhoto(photo, colour(operation.fill));
      return operation.reverse ? through(region, fill, photo) : through(region, photo, fill);
    }
    case 'marks': {
      const landmarks = transformConfiguration(between(size, photo), operation.landmarks);
      return withMarks(photo, { ...operation, landmarks, size: operation.size * alongX }, lettering);
    }
    case 'label':
      return withLabel(photo, { ...operation, size: operation.size * alongX }, lettering);
    case 'blur':
      return blur(photo, operation.radius * alongX);
    case 'sharpen':
      return sharpen(photo, operation.radius * alongX, operation.amount);
    case 'greyscale':
      return greyscale(photo);
    case 'negate':
      return negate(photo);
  }
}

/** Makes the pixels of a planned photo. A `zoom` below 1 gives a smaller preview, at a cost that falls with its area. */
export async function renderPhoto(plan: PhotoPlan, supply: PhotoSupply, zoom = 1): Promise<Photo> {
  const zooms = [zoom];
  for (const operation of plan.operations.toReversed()) {
    const factor = operation.step === 'move' && zoom < 1 ? Math.max(...magnification(operation.transform)) : 1;
    zooms.unshift(Math.min(1, zooms[0] * factor));
  }
  let photo = await supply.decode(zooms[0]);
  let size = plan.original;
  for (const [at, operation] of plan.operations.entries()) {
    photo = await apply(photo, size, operation, zooms[at + 1], supply.lettering);
    if (operation.step === 'move') size = operation.size;
  }
  const wanted = scaledSize(plan, zoom);
  return sameSize(photo, wanted) ? photo : resample(photo, between(photo, wanted), wanted);
}
