import { frame, line, type Markish } from '@observablehq/plot';
import { encode } from 'fast-png';
import { pictureUrl } from '../../../formats/data-url.ts';
import { spanOf, type Extent } from '../../../geometry/extent.ts';
import { classesOf } from '../../../plots/colouring.ts';
import { svgElement } from '../../../plots/figure.ts';
import type { PlanePoint } from '../../../plots/outlines.ts';
import { weightOf, type TimeWindow } from '../../../stats/sweep/window-means.ts';
import { clippedLines } from './clipping.ts';
import { refined, smoothSurface } from './smoothing.ts';
import { reachOf, type Sweep } from './sweep-data.ts';

/** Where a point of the two axes is drawn, in the units of the plot. It must be an affine map. */
export type Placing = (point: PlanePoint) => PlanePoint;

export interface Plane {
  readonly extents: readonly [Extent, Extent];
  readonly place: Placing;
}

/** A picture over the given stretch of each axis, cut off at the plane's edges. `urlOf` gets the panel. */
function picture({ extents, place }: Plane, x: Extent, y: Extent, urlOf: (fx: number, fy: number) => string): Markish {
  return frame({
    render(index, scales, _values, _size, { document: page }) {
      const [corner, right, below] = [
        place([extents[0][0], extents[1][1]]),
        place([extents[0][1], extents[1][1]]),
        place([extents[0][0], extents[1][0]]),
      ].map((point) => [scales.x?.(point[0]), scales.y?.(point[1])]);
      const matrix = [
        ...[right, below].flatMap((end) => end.map((value, axis) => (value - corner[axis]) / SIDE)),
        ...corner,
      ];
      const share = (value: number, axis: 0 | 1) => (value - extents[axis][0]) / spanOf(extents[axis]);
      const { fx = 0, fy = 0 } = index as { fx?: number; fy?: number };
      const image = svgElement(page, 'image', {
        x: SIDE * share(x[0], 0),
        y: SIDE * (1 - share(y[1], 1)),
        width: SIDE * (share(x[1], 0) - share(x[0], 0)),
        height: SIDE * (share(y[1], 1) - share(y[0], 1)),
        preserveAspectRatio: 'none',
        href: urlOf(fx, fy),
      });
      const window = svgElement(page, 'svg', { width: SIDE, height: SIDE });
      const placed = svgElement(page, 'g', { transform: `matrix(${matrix.join(' ')})`, 'aria-label': 'picture' });
      const group = svgElement(page, 'g', {});
      window.append(image);
      placed.append(window);
      group.append(placed);
      return group;
    },
  });
}

/** The plane's side in the units of a picture's own SVG: about pixels, since some programs round them. */
const SIDE = 1000;

/** The user's image and outline. */
export function backdropMarks({ settings: { image, outline }, imageUrl }: Sweep, plane: Plane): Markish[] {
  const lines = clippedLines(outline?.lines ?? [], plane.extents);
  const corners = lines.flatMap((points, z) => points.map(plane.place).map(([x, y]) => ({ x, y, z })));
  return [
    image && imageUrl ? picture(plane, image.x, image.y, () => imageUrl) : undefined,
    outline &&
      line(corners, {
        x: 'x',
        y: 'y',
        z: 'z',
        stroke: 'currentColor',
        strokeOpacity: 0.6,
        strokeWidth: 1,
        ariaDescription: 'outline',
      }),
  ];
}

const CELLS = 160;
/** The surface changes little within a deviation, so it is worked out on a coarser grid than it is drawn on. */
const CELLS_A_DEVIATION = 4;
/** The surface fades out between these weights: about 1.7 and 2.5 deviations from a lone specimen. */
const [SOLID, FAINT] = [0.25, 0.04];
const OPACITY = 0.5;

/** The response, smoothed over the specimens in the window, in the colours of its key. */
export function surfaceMark(sweep: Sweep, window: TimeWindow, plane: Plane, columns: number): Markish {
  const { response, settings, shown, panels, time, x, y } = sweep;
  if (!settings.smooth || response.kind !== 'number') return undefined;
  const classes = classesOf(response, settings.breaks);
  const paints = new Map(
    classes.colours.map((hex) => [hex, [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16))]),
  );
  return picture(plane, ...plane.extents, (fx, fy) => {
    const observations = shown
      .filter((at) => !panels || panels.codes[at] === fy * columns + fx)
      .map((at) => ({
        x: x.values[at],
        y: y.values[at],
        value: response.values[at],
        weight: weightOf(time.values[at], window),
      }));
    const cells = Math.round(CELLS / Math.sqrt(columns));
    const reach = reachOf(sweep);
    const deviations = Math.max(...plane.extents.map((extent, axis) => spanOf(extent) / reach[axis]));
    const coarse = smoothSurface(
      observations,
      plane.extents,
      reach,
      Math.min(cells, Math.ceil(CELLS_A_DEVIATION * deviations)),
    );
    const [values, support] = [refined(coarse.values, cells), refined(coarse.support, cells)];
    const pixels = { width: cells, height: cells, data: new Uint8ClampedArray(4 * cells ** 2) };
    values.forEach((value, cell) => {
      if (!(support[cell] > FAINT)) return;
      const at = 4 * ((cells - 1 - Math.floor(cell / cells)) * cells + (cell % cells));
      pixels.data.set(paints.get(classes.colourOf(value)) ?? [], at);
      pixels.data[at + 3] = 255 * OPACITY * Math.min(1, (support[cell] - FAINT) / (SOLID - FAINT));
    });
    return pictureUrl(encode(pixels));
  });
}
