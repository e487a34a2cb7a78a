import { Group } from 'three';
import type { Look } from '../../../core/features/record/settings.ts';
import { farthestMove } from '../../../core/features/record/warp-geometry.ts';
import { blendAt } from '../../../core/features/record/warp-sequence.ts';
import { distance } from '../../../core/geometry/vector.ts';
import {
  centroidSize,
  indicesUpTo,
  landmarkCount,
  placedLandmarks,
  pointOf,
  type Configuration,
} from '../../../core/model/configuration.ts';
import type { LandmarkPair } from '../../../core/model/template.ts';
import { segmentPairs } from '../../../core/shape/comparison.ts';
import type { PreparedWarp } from '../../../store/features/record/prepared-warp.ts';
import { LandmarksObject, LinesObject } from '../../objects/marks.ts';
import { MorphSurface, movementColour } from './morph-surface.ts';

const GRID_COLOUR = '#8a93a0';

/** The default is Morpho's, raised where that would be a speck: with few landmarks, or no surface to sit on. */
export function landmarkRadius({ shapes: [first], anchor }: PreparedWarp, look: Look): number {
  const count = Math.max(1, placedLandmarks(first).length);
  const speck = distance(anchor.min, anchor.max) / (count > 100 ? 400 : 140);
  return look.landmarkRadius ?? Math.max(centroidSize(first) / Math.sqrt(count) / 80, speck);
}

/** The distance at the top of the heat map's scale; 0 without a heat map. */
export function heatTop({ surface, shapes }: PreparedWarp, look: Look): number {
  if (!look.heatMap) return 0;
  return look.surface && surface ? surface.warped.farthest : farthestMove(coordinatesOf(shapes), shapes[0].dims);
}

const coordinatesOf = (shapes: readonly Configuration[]) => shapes.map(({ coordinates }) => coordinates);

function blend(shapes: readonly Configuration[], position: number): Configuration {
  return { dims: shapes[0].dims, coordinates: blendAt(coordinatesOf(shapes), position) };
}

/** Landmarks with their links. */
class Wireframe extends Group {
  readonly landmarks = new LandmarksObject();
  readonly lines = new LinesObject();

  constructor() {
    super();
    this.add(this.landmarks, this.lines);
  }

  show(shape: Configuration, links: readonly LandmarkPair[]): this {
    this.landmarks.setPoints(shape);
    this.lines.setLines(shape, links);
    return this;
  }
}

/** Everything that a warp shows, for the live view and for pictures alike. */
export class WarpObject extends Group {
  readonly #warp: PreparedWarp;
  readonly #surface?: MorphSurface;
  readonly #moving = new Wireframe();
  readonly #ends: Wireframe[];
  readonly #grid = new LinesObject();
  readonly #gridLines: LandmarkPair[];

  constructor(warp: PreparedWarp) {
    super();
    const { surface, shapes, links, grid } = warp;
    this.#warp = warp;
    this.#ends = [shapes[0], shapes[shapes.length - 1]].map((shape) => new Wireframe().show(shape, links));
    this.#gridLines = grid ? segmentPairs(grid) : [];
    if (surface) this.add((this.#surface = new MorphSurface(surface.source, surface.warped)));
    this.add(this.#grid, ...this.#ends, this.#moving);
  }

  /** Sets up one frame. `scale` is the picture's size, as `pictureScale` gives it. */
  show(look: Look, position: number, scale: number): void {
    const { shapes, links, grid } = this.#warp;
    // The settings may be a step ahead of the prepared shapes.
    const at = Math.min(position, shapes.length - 1);
    const radius = landmarkRadius(this.#warp, look);
    const top = heatTop(this.#warp, look);
    const width = Math.max(1, look.lineWidth * scale);
    const shape = blend(shapes, at);
    if (this.#surface) {
      this.#surface.visible = look.surface;
      this.#surface.setStyle(look.surfaceColour ? { mode: 'solid', colour: look.surfaceColour } : {});
      this.#surface.setHeat(top);
      this.#surface.setPosition(at);
    }
    const heated = (landmark: number) => ({
      colour: movementColour(distance(pointOf(shape, landmark), pointOf(shapes[0], landmark)) / top || 0),
    });
    const looks =
      top > 0 && !this.#surface?.visible
        ? indicesUpTo(landmarkCount(shape)).map(heated)
        : { colour: look.landmarkColour };
    this.#moving.show(shape, links);
    this.#moving.landmarks.setStyle({ radius, looks, opacity: Number(look.landmarks), hiddenOpacity: 0 });
    this.#moving.lines.setStyle({ colour: look.linkColour, width, opacity: Number(look.links), hiddenOpacity: 0 });
    [look.startColour, look.endColour].forEach((colour, end) => {
      const { landmarks, lines } = Object.assign(this.#ends[end], { visible: look.ends });
      landmarks.setStyle({ radius: 0.75 * radius, looks: { colour }, hiddenOpacity: 0.3 });
      lines.setStyle({ colour, width: Math.max(1, width / 2), opacity: look.links ? 0.6 : 0 });
    });
    this.#grid.visible = look.grid && grid !== undefined;
    if (grid)
      this.#grid
        .setLines(blend(grid.points, at), this.#gridLines)
        .setStyle({ colour: GRID_COLOUR, width: Math.max(1, width / 2), hiddenOpacity: 0.3 });
  }

  override dispose(): void {
    this.#surface?.dispose();
    this.#grid.dispose();
    for (const { landmarks, lines } of [this.#moving, ...this.#ends]) {
      landmarks.dispose();
      lines.dispose();
    }
  }
}
