import { drawFigure, type Figure, type Size } from './figure.ts';
import { svgElement } from './key.ts';

/** The figure in dark ink on white whatever the theme or, given an ink, in that on nothing. */
export function paperFigure(figure: Figure, size: Size, ink?: string): SVGSVGElement {
  const svg = drawFigure(figure, size);
  svg.setAttribute('color', ink ?? '#1b1e23');
  const [x, y, width, height] = (svg.getAttribute('viewBox') ?? '').split(' ');
  if (!ink) svg.prepend(svgElement('rect', { x, y, width, height, fill: 'white' }));
  // Drawing programs know no CSS variables.
  for (const element of svg.querySelectorAll('[stroke="var(--plot-background)"], [fill="var(--plot-background)"]'))
    for (const paint of ['fill', 'stroke'])
      if (element.getAttribute(paint)?.startsWith('var(')) element.setAttribute(paint, ink ? 'none' : 'white');
  return svg;
}

export function figureSvg(figure: Figure, size: Size, ink?: string): string {
  const svg = paperFigure(figure, size, ink);
  // XML allows no control characters, and names from files can hold them.
  return new XMLSerializer().serializeToString(svg).replace(/(?![\t\n\r])\p{Cc}/gu, ' ');
}

/** The figure as a picture that a canvas can draw at any scale. */
export async function figureImage(figure: Figure, size: Size, ink?: string): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(figureSvg(figure, size, ink))}`;
  await image.decode();
  return image;
}

/** Three pixels for each one on screen: about 300 dpi at the same size on paper. */
const PRINT_SCALE = 3;

export async function figurePng(figure: Figure, size: Size): Promise<Blob> {
  const image = await figureImage(figure, size);
  const canvas = new OffscreenCanvas(image.width * PRINT_SCALE, image.height * PRINT_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
