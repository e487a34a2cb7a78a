import type { Space, Specimen } from '../../model/study.ts';

/** Whole numbers, so that their ratios are exact. */
const NANOMETRES = new Map(Object.entries({ m: 1e9, cm: 1e7, mm: 1e6, um: 1e3, nm: 1, in: 254e5 }));

export const LENGTH_UNITS: readonly string[] = [...NANOMETRES.keys()];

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
  return NANOMETRES.has(short) ? short : text.trim();
}

/** Whether both are stated, and are not two spellings of one unit. */
export const unitsDiffer = (a?: string, b?: string): boolean => !!a && !!b && unitNamed(a) !== unitNamed(b);

/** What turns a length in one unit into one in another; undefined if either is unknown. */
export function unitConversion(from = '', to = ''): ((length: number) => number) | undefined {
  const [a, b] = [from, to].map((unit) => NANOMETRES.get(unitNamed(unit)));
  if (!a || !b) return undefined;
  // Dividing by 1000 is exact where multiplying by 0.001 is not.
  return a > b ? (length) => length * (a / b) : (length) => length / (b / a);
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
