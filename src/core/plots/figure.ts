import { plot, type Plot, type PlotOptions } from '@observablehq/plot';

/** One item of a plot's key. Without a colour it is a heading. */
export interface KeyEntry {
  readonly label: string;
  readonly colour?: string;
  /** Default: 'dot'. */
  readonly mark?: 'dot' | 'ring' | 'line' | 'square' | 'diamond';
  /** Puts it on a row above the others, so that text which changes does not push them about. */
  readonly ownRow?: boolean;
}

const ROW = 18;
const MARGIN = 10;
const SWATCH = 15;
const GAP = 12;
/** A generous mean width of a character at 11 px: the key is laid out before it is in a page that could measure it. */
const CHARACTER = 6.3;
const MOST_ROWS = 3;

export function svgElement(page: Document, tag: string, attributes: Record<string, string | number>): SVGElement {
  const element = page.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  return element;
}

function swatch(page: Document, mark: KeyEntry['mark'], colour: string, x: number, y: number): SVGElement {
  if (mark === 'line') return svgElement(page, 'rect', { x, y: y - 1, width: 11, height: 2, fill: colour });
  if (mark === 'square') return svgElement(page, 'rect', { x, y: y - 5, width: 10, height: 10, fill: colour });
  if (mark === 'diamond')
    return svgElement(page, 'path', { d: `M${x},${y}l5,-5 5,5 -5,5z`, fill: 'none', stroke: colour });
  const paint = mark === 'ring' ? { fill: 'none', stroke: colour } : { fill: colour, stroke: 'none' };
  return svgElement(page, 'circle', { cx: x + 5, cy: y, r: 4, ...paint });
}

/** Lays the entries out in rows that end at y = 0. */
function drawKey(page: Document, all: readonly KeyEntry[], width: number): { element: SVGElement; height: number } {
  const element = svgElement(page, 'g', { 'aria-label': 'key', 'text-anchor': 'start' });
  let x = MARGIN;
  let row = 0;
  const write = (text: string, left: number, weight: number) => {
    const label = svgElement(page, 'text', { x: left, y: (row + 0.5) * ROW + 4, 'font-weight': weight });
    label.textContent = text;
    element.append(label);
  };
  const entries = all.filter(({ ownRow }) => !ownRow);
  for (const { label } of all.filter(({ ownRow }) => ownRow)) {
    write(label, MARGIN, 600);
    row++;
  }
  const lastRow = row + MOST_ROWS - 1;
  for (const [at, { label, colour, mark }] of entries.entries()) {
    const indent = colour ? SWATCH : 0;
    const length = indent + label.length * CHARACTER + GAP;
    const isLastRow = row === lastRow;
    if (isLastRow && at < entries.length - 1 && x + length > width - 80) {
      write(`and ${entries.length - at} more`, x, 400);
      break;
    }
    if (!isLastRow && x > MARGIN && x + length > width) [x, row] = [MARGIN, row + 1];
    if (colour) element.append(swatch(page, mark, colour, x, (row + 0.5) * ROW));
    write(label, x + indent, colour ? 400 : 600);
    x += length;
  }
  const height = all.length > 0 ? (row + Number(entries.length > 0)) * ROW + 4 : 0;
  element.setAttribute('transform', `translate(0,${4 - height})`);
  return { element, height };
}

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

/** An axis's label, in the middle and without an arrow. */
export const labelled = (label: string) => ({ label, labelAnchor: 'center', labelArrow: 'none' }) as const;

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
