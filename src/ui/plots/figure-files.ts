import { paperFigure, type Figure, type Size } from '../../core/plots/figure.ts';

export function figureSvg(figure: Figure, size: Size, ink?: string): string {
  const svg = paperFigure(document, figure, size, ink);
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
