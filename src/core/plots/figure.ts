import { plot, type Plot, type PlotOptions } from '@observablehq/plot';
import { drawKey, svgElement, type KeyEntry } from './key.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A place in a plot, in the units of its axes. With facets, `fx` and `fy` say which panel. */
export interface Spot {
  readonly x: number | string;
  readonly y: number | string;
  readonly fx?: number | string;
  readonly fy?: number | string;
}

export interface PlottedSpecimen extends Spot {
  readonly name: string;
  /** Shown after the name on hover. */
  readonly detail?: string;
}

/** A plot that can be drawn at any size: on screen, into a file or into the report. */
export interface Figure {
  /** Its caption, its accessible name and the name of its files. */
  readonly title: string;
  /** Plot's options, without size, title or legend. Use `currentColor` for ink, so that both themes work. */
  options(size: Size): PlotOptions;
  /** Drawn above the plot, inside the same SVG, so that exports have it. */
  readonly key?: readonly KeyEntry[];
  /** Where specimens are drawn. On screen, hovering names them and a click selects them. */
  readonly specimens?: readonly PlottedSpecimen[];
  /** Its height in pixels where the page does not set one. Default: 320. */
  readonly height?: number;
}

export type DrawnFigure = SVGSVGElement & Plot;

export const DEFAULT_HEIGHT = 320;

export const FONT = 'Inter Variable, Inter, Helvetica, Arial, sans-serif';

/** One SVG element of the given size, made by `page`. Its coordinates are those of Plot's scales. */
export function drawFigure(page: Document, figure: Figure, { width, height }: Size): DrawnFigure {
  const key = drawKey(page, figure.key ?? [], width);
  const plotHeight = Math.max(80, height - key.height);
  const options = { marginLeft: 58, marginBottom: 42, marginTop: 26, ...figure.options({ width, height: plotHeight }) };
  const svg = plot({
    ...options,
    // Plot would set the axes' labels against the very edge.
    x: { labelOffset: options.marginBottom - 8, ...options.x },
    y: { labelOffset: options.marginLeft - 8, ...options.y },
    width,
    height: plotHeight,
    document: page,
    figure: false,
    ariaLabel: figure.title,
  }) as DrawnFigure;
  svg.append(key.element);
  svg.setAttribute('role', 'img');
  svg.setAttribute('font-family', FONT);
  svg.setAttribute('font-size', '11');
  svg.setAttribute('height', `${plotHeight + key.height}`);
  svg.setAttribute('viewBox', `0 ${-key.height} ${width} ${plotHeight + key.height}`);
  return svg;
}

/** The figure in dark ink on white whatever the theme or, given an ink, in that on nothing. */
export function paperFigure(page: Document, figure: Figure, size: Size, ink?: string): SVGSVGElement {
  const svg = drawFigure(page, figure, size);
  svg.setAttribute('color', ink ?? '#1b1e23');
  const [x, y, width, height] = (svg.getAttribute('viewBox') ?? '').split(' ');
  if (!ink) svg.prepend(svgElement(page, 'rect', { x, y, width, height, fill: 'white' }));
  // Drawing programs know no CSS variables.
  for (const element of svg.querySelectorAll('[stroke="var(--plot-background)"], [fill="var(--plot-background)"]'))
    for (const paint of ['fill', 'stroke'])
      if (element.getAttribute(paint)?.startsWith('var(')) element.setAttribute(paint, ink ? 'none' : 'white');
  return svg;
}
