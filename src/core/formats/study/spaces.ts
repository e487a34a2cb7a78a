import type { Space, Specimen } from '../../model/study.ts';

/** Powers of ten of a metre. */
const UNITS = new Map(Object.entries({ m: 0, cm: -2, mm: -3, um: -6, nm: -9 }));

/** One spelling for each unit. */
export function unitNamed(text: string): string {
  const short = text
    .trim()
    .toLowerCase()
    .replace(/met(er|re)s?$/, 'm')
    .replace(/^(micro|[µμ])/, 'u')
    .replace(/^uns?$/, 'um')
    .replace(/^milli/, 'm')
    .replace(/^centi/, 'c')
    .replace(/^nano/, 'n');
  return UNITS.has(short) ? short : text.trim();
}

/** The power of ten that turns one unit into another; undefined if either is unknown. */
export function powerBetween(from: string, to: string): number | undefined {
  const [a, b] = [UNITS.get(from), UNITS.get(to)];
  return a === undefined || b === undefined ? undefined : a - b;
}

/** Changes every coordinate of a specimen, its drawn lines included. */
export function mapCoordinates(specimen: Specimen, change: (value: number, axis: number) => number): Specimen {
  const mapped = (values: Float64Array) => values.map((value, at) => change(value, at % specimen.dims));
  const drawn = specimen.drawn?.map((line) => ({ ...line, handles: mapped(line.handles) }));
  return { ...specimen, coordinates: mapped(specimen.coordinates), ...(drawn && { drawn }) };
}

/** From RAS to LPS, or back. */
export const flipAxes = (specimen: Specimen): Specimen =>
  mapCoordinates(specimen, (value, axis) => (axis < 2 ? 0 - value : value));

/** Dividing by 1000 is exact where multiplying by 0.001 is not. */
export const timesPowerOfTen = (specimen: Specimen, power: number): Specimen =>
  mapCoordinates(specimen, (value) => (power < 0 ? value / 10 ** -power : value * 10 ** power));

/**
 * From one way of counting a picture's pixels to another. Turning y over needs the picture's `height` in pixels;
 * without it y stays as it is. Coordinates that state no direction are taken as they are.
 */
export function recountPixels(specimen: Specimen, from: Space, to: Space, height?: number): Specimen {
  const turns = height !== undefined && from.yAxis !== to.yAxis;
  if (!from.yAxis || !to.yAxis || (!turns && from.firstPixel === to.firstPixel)) return specimen;
  const { scale = 1 } = specimen;
  return mapCoordinates(specimen, (value, axis) => {
    const plain = value - (from.firstPixel ?? 0) * scale;
    return (turns && axis === 1 ? height * scale - plain : plain) + (to.firstPixel ?? 0) * scale;
  });
}
