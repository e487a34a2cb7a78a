import type { DrawnFigure, PlottedSpecimen, Spot } from '../../core/plots/figure.ts';

export type Pixel = readonly [x: number, y: number];

/** Converts between a drawn figure's axes and pixels from its top left corner. */
export interface PlotFrame {
  pixelOf(spot: Spot): Pixel;
  /** In the nearest panel. Both axes must be numeric. */
  spotAt(pixel: Pixel): Spot & { readonly x: number; readonly y: number };
}

export function frameOf(svg: DrawnFigure): PlotFrame {
  const keyHeight = -svg.viewBox.baseVal.y;
  const axis = (name: 'x' | 'y', margin: number) => {
    const [scale, facet] = [svg.scale(name), svg.scale(`f${name}`)];
    const panels: (string | number)[] = Array.from(facet?.domain ?? []);
    const [first = 0]: Iterable<number> = facet?.range ?? [];
    const shift = (panel?: string | number) => margin + (facet && panel !== undefined ? facet.apply(panel) - first : 0);
    const away = (panel: string | number, pixel: number) =>
      Math.abs(shift(panel) + first + (facet?.bandwidth ?? 0) / 2 - pixel);
    return {
      pixelOf: (value: string | number, panel?: string | number): number =>
        (scale?.apply(value) ?? NaN) + (scale?.bandwidth ?? 0) / 2 + shift(panel),
      panelAt: (pixel: number) => panels.toSorted((a, b) => away(a, pixel) - away(b, pixel)).at(0),
      valueAt: (pixel: number, panel?: string | number) => Number(scale?.invert?.(pixel - shift(panel))),
    };
  };
  const [across, down] = [axis('x', 0), axis('y', keyHeight)];
  return {
    pixelOf: ({ x, y, fx, fy }) => [across.pixelOf(x, fx), down.pixelOf(y, fy)],
    spotAt([left, top]) {
      const [fx, fy] = [across.panelAt(left), down.panelAt(top)];
      return { x: across.valueAt(left, fx), y: down.valueAt(top, fy), fx, fy };
    },
  };
}

/** The specimens drawn within `reach` pixels, nearest first. */
export function specimensNear<T extends PlottedSpecimen>(
  specimens: readonly T[],
  frame: PlotFrame,
  [left, top]: Pixel,
  reach: number,
): T[] {
  return specimens
    .map((specimen) => {
      const [x, y] = frame.pixelOf(specimen);
      return { specimen, distance: Math.hypot(x - left, y - top) };
    })
    .filter(({ distance }) => distance <= reach)
    .sort((a, b) => a.distance - b.distance)
    .map(({ specimen }) => specimen);
}
