import { expect, test } from 'vitest';
import { withPhotoScale } from '../features/photos/prepare/study-photos.ts';
import { configurationOf } from '../model/configuration.ts';
import { fromPixels, photoFrame, toPixels } from './photo-frame.ts';

const pixel = configurationOf([[10, 30]], 2);

test.each([
  [{}, undefined, [10, 30]],
  [{ yAxis: 'up' }, undefined, [10, 70]],
  [{ yAxis: 'up' }, 0.5, [5, 35]],
  [{ yAxis: 'down', firstPixel: 1 }, 0.5, [5.5, 15.5]],
])(
  'in the space %o at scale %s, a pixel has the coordinates %j, and keeps its place under another scale',
  (space, scale, expected) => {
    const frameOf = (specimen) => photoFrame({ height: 100 }, specimen, space);
    const specimen = { ...fromPixels(pixel, frameOf({ scale })), name: 'a', scale };
    expect([...specimen.coordinates]).toEqual(expected);
    const rescaled = withPhotoScale(specimen, 4);
    expect(toPixels(rescaled, frameOf(rescaled)).coordinates).toEqual(pixel.coordinates);
  },
);
