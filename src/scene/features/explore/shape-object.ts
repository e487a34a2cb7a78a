import { Group } from 'three';
import { keptTemplate } from '../../../core/features/align/aligned-study.ts';
import type { ShapeViewSettings } from '../../../core/features/explore/settings.ts';
import { lerp } from '../../../core/geometry/vector.ts';
import { photoFrame } from '../../../core/image/photo-frame.ts';
import { landmarkCount, type Configuration } from '../../../core/model/configuration.ts';
import { bareMesh, boundsOf, type Bounds } from '../../../core/model/mesh.ts';
import type { Space, Specimen } from '../../../core/model/study.ts';
import { linesOf, type LandmarkPair, type Template } from '../../../core/model/template.ts';
import { gridAround, magnified, segmentPairs, thinnestAxis, type Grid } from '../../../core/shape/comparison.ts';
import type { LoadedSurface } from '../../../store/view/surfaces.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import type { Bendable, Bent } from '../../../workers/jobs/explore.ts';
import { Arrows } from '../../objects/differences.tsx';
import { landmarkRadius, templateLooks } from '../../objects/landmark-style.ts';
import { LandmarksObject, LinesObject } from '../../objects/marks.ts';
import { SurfaceObject, type SurfaceStyle } from '../../objects/surface-object.ts';
import { PhotoSheet } from './photo-sheet.ts';

/** What stays the same from shape to shape. */
export interface ShapeParts {
  readonly mean: Configuration;
  readonly template: Template;
  /** For each landmark of the mean, its index in the template. */
  readonly kept: readonly number[];
  readonly space: Space;
  /** The specimen's coordinates hold the kept landmarks alone. */
  readonly surface?: { readonly specimen: Specimen; readonly loaded: LoadedSurface };
  readonly grid: boolean;
}

export type ShapeLook = Pick<ShapeViewSettings, 'landmarks' | 'arrows' | 'magnify'> &
  Pick<SurfaceStyle, 'mode'> & { readonly landmarkSize: number };

const FEW = 60;
const ARROW_COLOUR = '#0f7fc0';
const GRID_COLOUR = '#7d8794';
const MEAN_COLOUR = '#8d939c';

/** The box around these points. A flat view fits it tightly, so there it leaves room for other shapes than the mean. */
function roomAround(sets: readonly (ArrayLike<number> | undefined)[], dims: number): Bounds {
  const corners = sets
    .flatMap((points) => (points ? boundsOf(points, dims) : []))
    .flatMap(({ min, max }) => [...min, ...max]);
  const { min, max } = boundsOf(corners, 3);
  const margin = dims === 2 ? 0.04 : 0;
  return { min: lerp(min, max, -margin), max: lerp(min, max, 1 + margin) };
}

/** Any shape of an aligned set's space: its landmarks, with a scan, a photo or a grid that a worker bends to them. */
export class ShapeObject extends Group {
  readonly #parts: ShapeParts;
  readonly #worker = pool.ownWorker();
  readonly #landmarks = new LandmarksObject();
  readonly #mean = new LandmarksObject();
  readonly #lines = new LinesObject();
  readonly #arrows = new Arrows();
  readonly #gridLines = new LinesObject().setStyle({ colour: GRID_COLOUR, width: 1 });
  readonly #links: LandmarkPair[];
  readonly #grid?: Grid;
  readonly #gridPairs: LandmarkPair[];
  #surface?: SurfaceObject;
  #sheet?: PhotoSheet;
  #held?: Promise<void>;
  #isDisposed = false;
  /** Around the mean with all that is bent to it, once a shape has been shown. */
  bounds: Bounds;

  constructor(parts: ShapeParts) {
    super();
    this.#parts = parts;
    this.#links = linesOf(keptTemplate(parts.template, parts.kept));
    this.#grid = parts.grid ? gridAround(parts.mean, { axis: thinnestAxis(parts.mean) }) : undefined;
    this.#gridPairs = this.#grid ? segmentPairs(this.#grid) : [];
    this.bounds = roomAround([parts.mean.coordinates], parts.mean.dims);
  }

  /** Whether it has more to show than landmarks. */
  get bends(): boolean {
    return this.#parts.surface !== undefined || this.#parts.grid;
  }

  /** One call at a time. Nothing changes until all parts are ready, so that landmarks never leave their surface. */
  async show(given: Configuration, look: ShapeLook): Promise<void> {
    const { mean, surface, template, kept } = this.#parts;
    const shape = magnified(mean, given, look.magnify);
    if (this.bends) {
      await (this.#held ??= this.#hold());
      const bent = this.#isDisposed ? undefined : await this.#worker.run('explore.bend', shape.coordinates);
      if (!bent || this.#isDisposed) return;
      this.#apply(bent);
    }
    const size = look.landmarkSize;
    const radius =
      size * (kept.length < FEW ? 1.4 : 1) * landmarkRadius(this.bounds, landmarkCount(mean)) * (surface ? 0.6 : 1);
    const looks = templateLooks({ landmarks: kept.map((landmark) => template.landmarks[landmark]) });
    const pale = looks.map((each) => ({ ...each, colour: MEAN_COLOUR }));
    this.#landmarks.setPoints(shape).setStyle({ radius, looks });
    this.#mean.setPoints(mean).setStyle({ radius: 0.6 * radius, looks: pale });
    this.#lines.setLines(shape, this.#links).setStyle({});
    if (look.arrows) this.#arrows.set(mean, shape, { radius: 0.4 * radius, colour: ARROW_COLOUR });
    this.#surface?.setStyle({ mode: look.mode });
    this.#arrows.visible = look.arrows;
    this.#landmarks.visible = this.#lines.visible = look.landmarks || !surface;
    this.#mean.visible = !surface;
    if (!this.#landmarks.parent) this.add(this.#landmarks, this.#mean, this.#lines, this.#arrows);
  }

  override dispose(): void {
    this.#isDisposed = true;
    this.#worker.close();
    const marks = [this.#landmarks, this.#mean, this.#lines, this.#arrows];
    for (const part of [...marks, this.#gridLines, this.#surface, this.#sheet]) part?.dispose();
  }

  async #hold(): Promise<void> {
    const { mean, surface, space } = this.#parts;
    let mesh: Bendable['mesh'];
    let sheet: Bendable['sheet'];
    if (surface) {
      const { loaded, specimen } = surface;
      const from = { name: specimen.name, dims: specimen.dims, coordinates: specimen.coordinates };
      if (loaded.kind === 'photo') {
        this.#sheet = await PhotoSheet.of(loaded.photo, photoFrame(loaded.photo, specimen, space), from);
        sheet = { points: this.#sheet.points, from };
      } else mesh = { mesh: bareMesh(loaded.mesh), from, anyWinding: loaded.index.mixedWinding };
    }
    if (this.#isDisposed) return;
    const atMean = await this.#worker.run('explore.hold', { mean, mesh, sheet, grid: this.#grid?.points });
    this.#apply(atMean);
    this.bounds = roomAround([mean.coordinates, atMean.mesh?.positions, atMean.sheet, atMean.grid], mean.dims);
    for (const part of [this.#surface, this.#sheet, this.#grid && this.#gridLines]) if (part) this.add(part);
  }

  #apply({ mesh, sheet, grid }: Bent): void {
    const { mean, surface } = this.#parts;
    if (mesh && surface?.loaded.kind === 'mesh') {
      const { mesh: scanned, picture } = surface.loaded;
      this.#surface ??= new SurfaceObject({ mesh: { ...scanned, ...mesh, offset: undefined }, picture });
      for (const [name, values] of [
        ['position', mesh.positions],
        ['normal', mesh.normals],
      ] as const) {
        const attribute = this.#surface.geometry.getAttribute(name);
        if (values) Object.assign(attribute, { array: this.#surface.attributeOf(values).array, needsUpdate: true });
      }
    }
    if (sheet) this.#sheet?.bendTo(sheet);
    if (grid) this.#gridLines.setLines({ dims: mean.dims, coordinates: Float64Array.from(grid) }, this.#gridPairs);
  }
}
