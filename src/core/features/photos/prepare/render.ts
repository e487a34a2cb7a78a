import { chained, transformConfiguration } from '../../../geometry/transform.ts';
import { through } from '../../../image/composite.ts';
import { regionOf, type Lettering } from '../../../image/coverage.ts';
import { blur, greyscale, negate, patchColour, sharpen } from '../../../image/filters.ts';
import { blankPhoto, colourOf, sameSize, scaledSize, type Colour, type Size } from '../../../image/pixels.ts';
import { between, magnification, wholePixels, type Position } from '../../../image/plane.ts';
import { resample } from '../../../image/resample.ts';
import type { Photo } from '../../../model/photo.ts';
import { withLabel, withMarks } from './marks.ts';
import type { Operation, PhotoPlan } from './plan.ts';
import type { Fill } from './step-settings.ts';

/** What rendering needs from outside the core. */
export interface PhotoSupply {
  /** The original's pixels, at `zoom` times its size or more. They are not changed. */
  decode(zoom: number): Promise<Photo>;
  readonly lettering: Lettering;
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
      return withMarks(photo, landmarks, operation.links, { ...operation, size: operation.size * alongX }, lettering);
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
