import { useEffect, useLayoutEffect, useMemo, useState } from 'react';
import { Group } from 'three';
import { surfaceCurve } from '../../../core/geometry/surface-curve.ts';
import { photoFrame } from '../../../core/image/photo-frame.ts';
import { configurationOf, type Point } from '../../../core/model/configuration.ts';
import type { Photo } from '../../../core/model/photo.ts';
import { rememberLast } from '../../../core/model/remember.ts';
import { linesOf, type LandmarkPair, type Template } from '../../../core/model/template.ts';
import { blobOf } from '../../../store/document/files.ts';
import { curvePaths, pendingCurve } from '../../../store/features/digitise/actions.ts';
import { currentShown, useShown, type ShownSpecimen } from '../../../store/features/digitise/shown-specimen.ts';
import { useDigitiser, useLive } from '../../../store/features/digitise/state.ts';
import { usePreferences } from '../../../store/view/preferences.ts';
import { useSelection } from '../../../store/view/selection.ts';
import { neighbourSpecimen } from '../../../store/view/specimen-list.ts';
import { holdSurface, SURFACE_BUDGET, type LoadedMesh } from '../../../store/view/surfaces.ts';
import { usePhotoTone } from '../../../store/view/view.ts';
import { LANDMARK_PIXELS, Shown, SurfaceMesh } from '../../objects/components.tsx';
import { LANDMARK_COLOURS, templateLooks, type LandmarkLook } from '../../objects/landmark-style.ts';
import { LandmarksObject, LinesObject } from '../../objects/marks.ts';
import { PhotoObject } from '../../objects/photo-object.ts';
import { redraw, repaint, usePainter } from '../../view/frames.ts';
import { useTool, type Tool } from '../../view/pointer-input.ts';
import { paintAnnotations } from './annotations.ts';
import { useSpecimenCamera } from './camera.ts';
import { clipPlane, liveSpecimen, radiusOf, shownPoints } from './sight.ts';
import { digitiserTool, regionColours, selectingTool } from './tools.ts';

const LOCKED = '#8d939c';

const looksOf = rememberLast(
  ({ template, specimen, suggestions }: ShownSpecimen, selected: readonly number[]): LandmarkLook[] => {
    const looks = templateLooks(template, specimen);
    const restyle = (landmarks: Iterable<number>, look: Partial<LandmarkLook>) => {
      for (const landmark of landmarks) if (looks[landmark]) looks[landmark] = { ...looks[landmark], ...look };
    };
    restyle(specimen.locked ?? [], { colour: LOCKED });
    restyle(suggestions.points.keys(), { colour: LANDMARK_COLOURS.suggested, shape: 'ring' });
    restyle(selected, { colour: LANDMARK_COLOURS.selected });
    return looks;
  },
);

/** The links, and the curves that have no drawn line, as chains of landmarks. */
const chordsOf = rememberLast((template: Template, drawn: string) =>
  linesOf({ ...template, curves: template.curves.filter((_, curve) => !drawn.split(',').includes(`${curve}`)) }),
);

function setPolylines(object: LinesObject, polylines: readonly (readonly Point[])[]): void {
  const links: LandmarkPair[] = [];
  let start = 0;
  for (const { length } of polylines) {
    for (let at = 1; at < length; at++) links.push([start + at - 1, start + at]);
    start += length;
  }
  object.setLines(configurationOf(polylines.flat(), 3), links);
}

/** The digitiser's landmarks, suggestions, lines and handles. Updated by hand, so that a drag renders no React tree. */
class PointsObject extends Group {
  readonly #landmarks = new LandmarksObject();
  readonly #handles = new LandmarksObject();
  readonly #chords = new LinesObject();
  readonly #curves = new LinesObject().setStyle({ width: 2 });
  readonly #active = new LinesObject().setStyle({ width: 2.5, colour: LANDMARK_COLOURS.selected });

  constructor() {
    super();
    this.add(this.#landmarks, this.#handles, this.#chords, this.#curves, this.#active);
  }

  update(shown: ShownSpecimen): void {
    const { landmarkSize, lines } = usePreferences.getState();
    const { tool, clicks, curve: touched } = useDigitiser.getState();
    const specimen = liveSpecimen(shown);
    const [least, most] = LANDMARK_PIXELS;
    const size = {
      radius: radiusOf(shown) * landmarkSize,
      pixels: [least * landmarkSize, most * landmarkSize] as const,
    };
    this.#landmarks
      .setPoints(shownPoints(shown))
      .setStyle({ ...size, looks: looksOf(shown, useSelection.getState().landmarks) });

    const editing = tool === 'curve';
    const paths = editing || specimen.drawn?.length ? curvePaths(shown, specimen) : [];
    const drawn = paths.filter((path) => path.drawn);
    this.#chords.setLines(specimen, chordsOf(shown.template, drawn.map(({ curve }) => curve).join()));
    const spans = drawn.flatMap((path) => path.spans);
    setPolylines(this.#curves, spans);
    this.#chords.visible = this.#curves.visible = lines || editing;

    const pending = pendingCurve(shown);
    const active = editing ? (paths.find(({ curve }) => curve === touched)?.spans ?? []) : [];
    const closed = pending?.closed && pending.handles.length > 2;
    setPolylines(this.#active, pending ? [surfaceCurve(pending.handles, { closed, surface: shown.index })] : active);
    const handles = editing && !pending ? paths.flatMap((path) => path.handles) : clicks;
    const looks: LandmarkLook = { colour: LANDMARK_COLOURS.handle, shape: 'square', size: 0.75 };
    // A larger radius with a smaller look lifts a handle in front of the landmark that it sits on.
    this.#handles
      .setPoints(configurationOf(handles, 3))
      .setStyle({ radius: 1.1 * size.radius, pixels: [5, Math.max(5, 1.1 * size.pixels[1])], looks });
  }

  override dispose(): void {
    for (const part of [this.#landmarks, this.#handles, this.#chords, this.#curves, this.#active]) part.dispose();
  }
}

function Scan({ loaded }: { loaded: LoadedMesh }) {
  const clip = useDigitiser((state) => clipPlane(state.clip, loaded.index.bounds));
  const region = useDigitiser((state) => (state.tool === 'paint' ? state.region : undefined));
  const colours = useMemo(() => region && regionColours(loaded.mesh, region), [loaded, region]);
  return <SurfaceMesh source={loaded} clip={clip} colours={colours} />;
}

export function Picture({ photo, shown }: { photo: Photo; shown: ShownSpecimen }) {
  const tone = usePhotoTone();
  const object = useMemo(
    () => new PhotoObject(photo, { height: photo.height, scale: 1, yUp: false, origin: 0 }),
    [photo],
  );
  useLayoutEffect(() => {
    object.setFrame(photoFrame(photo, shown.specimen, shown.study.space));
    object.setTone(tone);
  });
  return <Shown object={object} />;
}

function Points({ shown }: { shown: ShownSpecimen }) {
  const [object] = useState(() => new PointsObject());
  useLayoutEffect(() => object.update(shown), [object, shown]);
  useLayoutEffect(() => {
    function update() {
      const now = currentShown();
      if (now) object.update(now);
      redraw();
    }
    const stops = [
      useLive.subscribe((live, before) => (live.draft === before.draft ? repaint() : update())),
      useSelection.subscribe((now, before) => now.landmarks !== before.landmarks && update()),
      useDigitiser.subscribe(update),
      usePreferences.subscribe(update),
    ];
    return () => stops.forEach((stop) => stop());
  }, [object]);
  usePainter(paintAnnotations);
  return <Shown object={object} />;
}

/** Loads the next specimen's surface while this one is worked on, if the cache has room for both and a reference. */
function usePrefetch({ loaded }: ShownSpecimen): void {
  useEffect(() => {
    const surface = neighbourSpecimen(1)?.surface;
    if (!loaded || loaded.bytes > SURFACE_BUDGET / 3 || !surface || !blobOf(surface.file)) return;
    return holdSurface(surface).release;
  }, [loaded]);
}

function SpecimenScene({ shown, tool }: { shown: ShownSpecimen; tool: Tool }) {
  useSpecimenCamera(shown);
  usePrefetch(shown);
  useTool(tool);
  return (
    <>
      {shown.loaded?.kind === 'mesh' && <Scan loaded={shown.loaded} />}
      {shown.loaded?.kind === 'photo' && <Picture photo={shown.loaded.photo} shown={shown} />}
      <Points shown={shown} />
    </>
  );
}

export function DigitiserScene() {
  const shown = useShown();
  return shown && <SpecimenScene shown={shown} tool={digitiserTool} />;
}

/** The same scene, in which clicks only select. */
export function SelectingScene() {
  const shown = useShown();
  useLayoutEffect(() => useDigitiser.setState({ tool: 'select', clicks: [], free: false }), []);
  return shown && <SpecimenScene shown={shown} tool={selectingTool} />;
}
