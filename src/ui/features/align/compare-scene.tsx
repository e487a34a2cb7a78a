import { useMemo } from 'react';
import { IDENTITY } from '../../../core/geometry/transform.ts';
import { isBlank, landmarkCount, type Configuration } from '../../../core/model/configuration.ts';
import { boundsOf } from '../../../core/model/mesh.ts';
import { linesOf } from '../../../core/model/template.ts';
import { gridAround, magnified, segmentPairs, thinnestAxis } from '../../../core/shape/comparison.ts';
import { applySpline, type SplineCoefficients } from '../../../core/shape/spline.ts';
import type { HeatRange } from '../../../core/shape/surface-change.ts';
import { Framing, Landmarks, Lines, SurfaceMesh } from '../../../scene/objects/components.tsx';
import { DisplacementArrows, heatColour, heatColours } from '../../../scene/objects/differences.tsx';
import { landmarkRadius } from '../../../scene/objects/landmark-style.ts';
import { useStudy } from '../../../store/document/project.ts';
import {
  CHANGE_MEASURES,
  useComparison,
  useComparisonOptions,
  useDifferences,
  type Comparison,
  type HeatMap,
} from '../../../store/features/align/comparison.ts';
import { COLOURS, looksOf, MovedMesh, ViewKey } from './view-parts.tsx';

function BentGrid({ target, spline }: { target: Configuration; spline: SplineCoefficients }) {
  const { axis = thinnestAxis(target), slice, cells, magnify } = useComparisonOptions();
  const { points, bent, lines } = useMemo(() => {
    const grid = gridAround(target, { axis: Number(axis), position: slice, cells });
    return { ...grid, bent: applySpline(spline, grid.points), lines: segmentPairs(grid) };
  }, [target, spline, axis, slice, cells]);
  const shape = useMemo(() => magnified(points, bent, magnify), [points, bent, magnify]);
  return <Lines shape={shape} lines={lines} colour={COLOURS.others} width={1} />;
}

function useHeatRange({ range }: HeatMap): HeatRange {
  const limit = useComparisonOptions((options) => options.heatLimit);
  return useMemo(() => (limit ? { low: range.low < 0 ? -limit : 0, high: limit } : range), [range, limit]);
}

function HeatSurface({ heat }: { heat: HeatMap }) {
  const range = useHeatRange(heat);
  const colours = useMemo(() => heatColours(heat.values, range), [heat, range]);
  return <SurfaceMesh source={heat} colours={colours} mode="solid" />;
}

function Compared({ comparison }: { comparison: Comparison }) {
  const { target, moving, fitted, transform } = comparison;
  const { template } = useStudy();
  const { magnify, arrows, heat: measure } = useComparisonOptions();
  const { spline, heat } = useDifferences(comparison);
  const lines = useMemo(() => linesOf(template), [template]);
  const bounds = useMemo(() => {
    // A flat view is framed tightly, so it must take in the grid's margin.
    const { coordinates, dims } = target.dims === 2 && !isBlank(target) ? gridAround(target).points : target;
    return boundsOf(coordinates, dims);
  }, [target]);
  const shown = useMemo(() => (magnify === 1 ? fitted : magnified(target, fitted, magnify)), [target, fitted, magnify]);
  const size = arrows ? 0.45 : 0.8;
  const looks = useMemo(
    () => [looksOf(target, COLOURS.reference, size), looksOf(moving, COLOURS.specimen, size)],
    [target, moving, size],
  );
  const radius = landmarkRadius(bounds, landmarkCount(target));
  return (
    <>
      <Framing space="compare" bounds={bounds} />
      {heat?.value && <HeatSurface heat={heat.value} />}
      {measure === 'none' && (
        <MovedMesh surface={target.surface} by={IDENTITY} opacity={0.2} mode="solid" colour="#8fbbdc" />
      )}
      {measure === 'none' && magnify === 1 && (
        <MovedMesh surface={moving.surface} by={transform} opacity={0.2} mode="solid" colour="#eab08c" />
      )}
      {spline?.value && <BentGrid target={target} spline={spline.value} />}
      {arrows && <DisplacementArrows from={target} to={shown} colour={COLOURS.residual} />}
      {(arrows || !heat?.value || target.dims === 2) &&
        [target, shown].map((shape, side) => (
          <group key={side}>
            <Lines shape={shape} lines={lines} colour={side ? COLOURS.specimen : COLOURS.reference} width={1.2} />
            {!(side && arrows) && <Landmarks shape={shape} radius={radius} looks={looks[side]} />}
          </group>
        ))}
    </>
  );
}

export function CompareScene() {
  const comparison = useComparison().value;
  return comparison ? <Compared comparison={comparison} /> : null;
}

const STOPS = 12;

function HeatLegend({ heat }: { heat: HeatMap }) {
  const { measure } = heat;
  const { unit } = useStudy().space;
  const range = useHeatRange(heat);
  const colours = Array.from({ length: STOPS + 1 }, (_, stop) => heatColour(stop / STOPS, range));
  const shown = (value: number) =>
    measure === 'area'
      ? `×${Number((2 ** value).toPrecision(3))}`
      : `${Number(value.toPrecision(3))}`.replace('-', '−');
  return (
    <figure className="heat-legend" aria-label="Heat map legend">
      <figcaption>
        {CHANGE_MEASURES[measure]}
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

export function CompareOverlay() {
  const comparison = useComparison().value;
  const magnify = useComparisonOptions((options) => options.magnify);
  const heat = useDifferences(comparison).heat.value;
  if (!comparison) return null;
  const magnification = magnify === 1 ? '' : ` (difference ×${magnify})`;
  return (
    <ViewKey reference={comparison.target.name} specimen={comparison.moving.name + magnification}>
      {heat && <HeatLegend heat={heat} />}
    </ViewKey>
  );
}
