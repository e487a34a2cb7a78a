import { drawFigure, type Figure, type Size } from './figure.ts';

/** The figure as an SVG document, in dark ink on white whatever the theme. */
export function figureSvg(figure: Figure, size: Size): string {
  const svg = drawFigure(figure, size);
  svg.setAttribute('color', '#1b1e23');
  const paper = document.createElementNS(svg.namespaceURI, 'rect');
  const [x, y, width, height] = (svg.getAttribute('viewBox') ?? '').split(' ');
  for (const [name, value] of Object.entries({ x, y, width, height, fill: 'white' })) paper.setAttribute(name, value);
  svg.prepend(paper);
  // Drawing programs know no CSS variables.
  return new XMLSerializer().serializeToString(svg).replaceAll('var(--plot-background)', 'white');
}

/** The figure as a picture that a canvas can draw at any scale. */
export async function figureImage(figure: Figure, size: Size): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(figureSvg(figure, size))}`;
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
