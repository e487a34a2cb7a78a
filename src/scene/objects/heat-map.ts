import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import { Color } from 'three';
import type { HeatRange } from '../../core/shape/surface-change.ts';

const STEPS = 256;

/** The CSS colour at `share` of the way along the scale. A signed scale runs from blue through white to red. */
export function heatColour(share: number, { low }: HeatRange): string {
  return low < 0 ? interpolateRdBu(1 - share) : interpolateViridis(share);
}

/** One sRGB colour a value, as a mesh's `colours` holds them. Values past the ends take the end colours. */
export function heatColours(values: Float32Array, range: HeatRange, colourAt = heatColour): Uint8Array {
  const colour = new Color();
  const ramp = Uint32Array.from({ length: STEPS }, (_, step) =>
    colour.setStyle(colourAt(step / (STEPS - 1), range)).getHex(),
  );
  const perUnit = (STEPS - 1) / (range.high - range.low);
  const colours = new Uint8Array(3 * values.length);
  for (let vertex = 0; vertex < values.length; vertex++) {
    const hex = ramp[Math.max(0, Math.min(STEPS - 1, Math.round((values[vertex] - range.low) * perUnit)))];
    colours[3 * vertex] = hex >> 16;
    colours[3 * vertex + 1] = hex >> 8;
    colours[3 * vertex + 2] = hex;
  }
  return colours;
}
