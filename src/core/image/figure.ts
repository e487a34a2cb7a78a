import type { OnProgress } from '../model/configuration.ts';
import type { Photo } from '../model/photo.ts';
import { paste } from './composite.ts';
import { blankPhoto, colourOf, type Size } from './pixels.ts';

export interface FigureLayout {
  /** Pictures in each row. */
  readonly columns: number;
  /** Pixels between the pictures and around them. */
  readonly gap: number;
  readonly colour: string;
}

/** Sets pictures in rows, each centred in its cell. They are loaded one at a time. */
export async function figureOf(
  pictures: readonly (Size & { load(): Promise<Photo> })[],
  layout: FigureLayout,
  onProgress?: OnProgress,
): Promise<Photo> {
  const { gap } = layout;
  const columns = Math.min(layout.columns, pictures.length);
  const widths = Array.from({ length: columns }, () => 0);
  const heights = Array.from({ length: Math.ceil(pictures.length / columns) }, () => 0);
  const cellOf = (at: number) => [at % columns, Math.floor(at / columns)];
  pictures.forEach(({ width, height }, at) => {
    const [column, row] = cellOf(at);
    [widths[column], heights[row]] = [Math.max(widths[column], width), Math.max(heights[row], height)];
  });
  const before = (lengths: number[], count?: number) =>
    lengths.slice(0, count).reduce((sum, each) => sum + each + gap, gap);
  const figure = blankPhoto({ width: before(widths), height: before(heights) }, colourOf(layout.colour));
  for (const [at, picture] of pictures.entries()) {
    const [column, row] = cellOf(at);
    const left = before(widths, column) + Math.floor((widths[column] - picture.width) / 2);
    paste(figure, await picture.load(), left, before(heights, row) + Math.floor((heights[row] - picture.height) / 2));
    onProgress?.((at + 1) / pictures.length);
  }
  return figure;
}
