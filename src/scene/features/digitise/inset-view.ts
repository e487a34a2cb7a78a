import { Scene, WebGLRenderer } from 'three';
import { lineOfSight } from '../../../core/geometry/line-of-sight.ts';
import { lerp } from '../../../core/geometry/vector.ts';
import { photoFrame } from '../../../core/image/photo-frame.ts';
import { pointOf } from '../../../core/model/configuration.ts';
import type { Bounds } from '../../../core/model/mesh.ts';
import type { Specimen, Study } from '../../../core/model/study.ts';
import { linesOf } from '../../../core/model/template.ts';
import { defaultView, type View } from '../../../core/model/view.ts';
import { boundsOfSpecimen } from '../../../store/features/digitise/shown-specimen.ts';
import type { LoadedSurface } from '../../../store/view/surfaces.ts';
import { framed } from '../../../store/view/view.ts';
import { LANDMARK_COLOURS, templateLooks } from '../../objects/landmark-style.ts';
import { LandmarksObject, LinesObject } from '../../objects/marks.ts';
import { PhotoObject } from '../../objects/photo-object.ts';
import { SurfaceObject } from '../../objects/surface-object.ts';
import { CameraRig, orbited, panned, Projector, seenFrom, zoomed } from '../../view/camera.ts';

const INSET = { width: 232, height: 184 };

/** A small view of its own, of a reference specimen with the landmarks to place next picked out. */
export class InsetView {
  readonly #renderer = new WebGLRenderer({ alpha: true, antialias: true });
  readonly canvas = this.#renderer.domElement;
  readonly #rig = new CameraRig();
  readonly #landmarks = new LandmarksObject();
  readonly #lines = new LinesObject().setStyle({ width: 1 });
  readonly #scene = new Scene().add(this.#rig, this.#landmarks, this.#lines);
  #surface?: { loaded: LoadedSurface; object: SurfaceObject | PhotoObject };
  #view = defaultView;
  #bounds?: Bounds;
  #flat = false;

  constructor() {
    this.#renderer.setPixelRatio(devicePixelRatio);
    this.#renderer.setSize(INSET.width, INSET.height);
    this.canvas.addEventListener('webglcontextrestored', () => this.#draw(this.#view));
    this.canvas.addEventListener('pointerdown', ({ pointerId }) => this.canvas.setPointerCapture(pointerId));
    this.canvas.addEventListener('pointermove', ({ buttons, movementX, movementY }) => {
      if (buttons)
        this.#draw(
          (buttons === 1 && !this.#flat ? orbited : panned)(this.#projector(this.#view), movementX, movementY),
        );
    });
    this.canvas.addEventListener('wheel', ({ deltaY }) => this.#draw(zoomed(this.#view, 1.15 ** Math.sign(deltaY))), {
      passive: true,
    });
  }

  /** Keeps to the orientation of `like`, as far as that leaves the landmarks in sight. */
  show(
    study: Study,
    reference: Specimen,
    loaded: LoadedSurface | undefined,
    landmarks: readonly number[],
    like: View,
  ): void {
    this.#setSurface(loaded, study, reference);
    const looks = templateLooks(study.template).map((look) => ({ colour: '#56606e', size: 0.36 * (look.size ?? 1) }));
    for (const landmark of landmarks)
      looks[landmark] = { colour: LANDMARK_COLOURS.fixed, size: landmarks.length > 1 ? 0.55 : 1 };
    this.#landmarks.setPoints(reference).setStyle({ radius: 1, pixels: [6.5, 6.5], looks });
    this.#lines.setLines(reference, linesOf(study.template));
    this.#flat = study.dims === 2;
    this.#bounds = boundsOfSpecimen(reference, study.space, this.#flat ? undefined : loaded);
    const point = pointOf(reference, landmarks[landmarks.length >> 1]);
    const whole = framed(like, { bounds: this.#bounds }, INSET.width / INSET.height);
    const view = { ...whole, zoom: 0.6 * whole.zoom, target: lerp(whole.target, point, 0.6) };
    this.#draw(
      loaded?.kind === 'mesh' ? seenFrom(view, lineOfSight(loaded.index, point, this.#projector(view).back)) : view,
    );
  }

  #setSurface(loaded: LoadedSurface | undefined, study?: Study, reference?: Specimen): void {
    if (loaded === this.#surface?.loaded) return;
    this.#surface?.object.removeFromParent().dispose();
    this.#surface = undefined;
    if (!loaded || !study || !reference) return;
    const object =
      loaded.kind === 'mesh'
        ? new SurfaceObject(loaded)
        : new PhotoObject(loaded.photo, photoFrame(loaded.photo, reference, study.space));
    this.#surface = { loaded, object };
    this.#scene.add(object);
  }

  #projector(view: View): Projector {
    return new Projector(view, INSET.width, INSET.height);
  }

  #draw(view: View): void {
    this.#view = view;
    this.#rig.update(view, INSET.width / INSET.height, this.#bounds);
    this.#renderer.render(this.#scene, this.#rig.camera);
  }

  dispose(): void {
    this.#setSurface(undefined);
    this.#landmarks.dispose();
    this.#lines.dispose();
    this.#renderer.dispose();
    this.#renderer.forceContextLoss();
  }
}
