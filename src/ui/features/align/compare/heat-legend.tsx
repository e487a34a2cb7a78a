import type { ChangeMeasure, HeatRange } from '../../../../core/shape/surface-change.ts';
import { heatColour } from '../../../../scene/objects/heat-map.ts';
import '../align.css';

export const MEASURE_NAMES: Record<ChangeMeasure, string> = {
  distance: 'Distance moved',
  outward: 'Inward and outward',
  area: 'Change of area',
};

const STOPS = 12;

export function HeatLegend({ range, measure, unit }: { range: HeatRange; measure: ChangeMeasure; unit?: string }) {
  const colours = Array.from({ length: STOPS + 1 }, (_, stop) => heatColour(stop / STOPS, range));
  const shown = (value: number) =>
    measure === 'area'
      ? `×${Number((2 ** value).toPrecision(3))}`
      : `${Number(value.toPrecision(3))}`.replace('-', '−');
  return (
    <figure className="heat-legend" aria-label="Heat map legend">
      <figcaption>
        {MEASURE_NAMES[measure]}
        {unit && measure !== 'area' && ` (${unit})`}
      </figcaption>
      <div className="ramp" style={{ background: `linear-gradient(to right, ${colours.join()})` }} />
      <div className="ticks">
        <span>
          {range.low < 0 && '≤ '}
          {shown(range.low)}
        </span>
        <span>{shown((range.low + range.high) / 2)}</span>
        <span>≥ {shown(range.high)}</span>
      </div>
    </figure>
  );
}
