import { centroidSize, type Configuration } from '../../model/configuration.ts';
import { distanceBetween, fit } from '../../shape/fit.ts';
import { meanShape } from '../../shape/procrustes.ts';

/**
 * The Procrustes mean of shapes in pixels, lying where they lie on average and as large as they are on average. The
 * plain mean would shrink when they are turned differently.
 */
export function meanInPlace(shapes: readonly Configuration[], average = meanShape): Configuration {
  const plain = average(shapes);
  let mean = shapes.reduce((best, shape) => (centroidSize(shape) > centroidSize(best) ? shape : best));
  const size = shapes.reduce((sum, shape) => sum + centroidSize(shape), 0) / shapes.length;
  const sized = (shape: Configuration, factor = size / centroidSize(shape)) => ({
    dims: shape.dims,
    coordinates: shape.coordinates.map((value) => value * factor),
  });
  for (let round = 0, change = Infinity; round < 50 && change > 1e-9 * size; round++) {
    const before = mean;
    mean = sized(average(shapes.map((shape) => fit(shape, before).fitted)));
    mean = fit(mean, before, { scale: false }).fitted;
    change = distanceBetween(mean, before);
  }
  // Shapes that face opposite ways cancel, and their plain mean then shows no direction.
  return fit(mean, centroidSize(plain) > 0.05 * size ? plain : shapes[0], { scale: false }).fitted;
}
