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
export function drawKey(
  page: Document,
  all: readonly KeyEntry[],
  width: number,
): { element: SVGElement; height: number } {
  const element = svgElement(page, 'g', { 'aria-label': 'key', 'text-anchor': 'start' });
  let [x, row] = [MARGIN, 0];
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
