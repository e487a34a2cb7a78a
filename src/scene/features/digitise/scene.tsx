import { useEffect, useLayoutEffect, useMemo, useState } from 'react';
import { photoFrame } from '../../../core/image/photo-frame.ts';
import type { Photo } from '../../../core/model/photo.ts';
import { blobOf } from '../../../store/document/files.ts';
import { currentDesk, useDesk, type Desk } from '../../../store/features/digitise/desk.ts';
import { useDigitiser, useLive } from '../../../store/features/digitise/state.ts';
import { usePreferences } from '../../../store/view/preferences.ts';
import { useSelection } from '../../../store/view/selection.ts';
import { neighbourSpecimen } from '../../../store/view/specimen-list.ts';
import { holdSurface, SURFACE_BUDGET, type LoadedMesh } from '../../../store/view/surfaces.ts';
import { usePhotoTone } from '../../../store/view/view.ts';
import { Shown, SurfaceMesh } from '../../objects/components.tsx';
import { PhotoObject } from '../../objects/photo-object.ts';
import { redraw, repaint, usePainter } from '../../view/frames.ts';
import { useTool, type Tool } from '../../view/pointer-input.ts';
import { paintAnnotations } from './annotations.ts';
import { useSpecimenCamera } from './camera.ts';
import { regionColours } from './paint-tool.ts';
import { PointsObject } from './points-object.ts';
import { clipPlane } from './sight.ts';
import { digitiserTool, selectingTool } from './tool.ts';

function Scan({ loaded }: { loaded: LoadedMesh }) {
  const clip = useDigitiser((state) => clipPlane(state.clip, loaded.index.bounds));
  const region = useDigitiser((state) => (state.tool === 'paint' ? state.region : undefined));
  const colours = useMemo(() => region && regionColours(loaded.mesh, region), [loaded, region]);
  return <SurfaceMesh source={loaded} clip={clip} colours={colours} />;
}

export function Picture({ photo, desk }: { photo: Photo; desk: Desk }) {
  const tone = usePhotoTone();
  const object = useMemo(
    () => new PhotoObject(photo, { height: photo.height, scale: 1, yUp: false, origin: 0 }),
    [photo],
  );
  useLayoutEffect(() => {
    object.setFrame(photoFrame(photo, desk.specimen, desk.study.space));
    object.setTone(tone);
  });
  return <Shown object={object} />;
}

function Points({ desk }: { desk: Desk }) {
  const [object] = useState(() => new PointsObject());
  useLayoutEffect(() => object.update(desk), [object, desk]);
  useLayoutEffect(() => {
    function update() {
      const now = currentDesk();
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
function usePrefetch({ loaded }: Desk): void {
  useEffect(() => {
    const surface = neighbourSpecimen(1)?.surface;
    if (!loaded || loaded.bytes > SURFACE_BUDGET / 3 || !surface || !blobOf(surface.file)) return;
    return holdSurface(surface).release;
  }, [loaded]);
}

function OnDesk({ desk, tool }: { desk: Desk; tool: Tool }) {
  useSpecimenCamera(desk);
  usePrefetch(desk);
  useTool(tool);
  return (
    <>
      {desk.loaded?.kind === 'mesh' && <Scan loaded={desk.loaded} />}
      {desk.loaded?.kind === 'photo' && <Picture photo={desk.loaded.photo} desk={desk} />}
      <Points desk={desk} />
    </>
  );
}

export function DigitiserScene() {
  const desk = useDesk();
  return desk && <OnDesk desk={desk} tool={digitiserTool} />;
}

/** The same scene, in which clicks only select. */
export function SelectingScene() {
  const desk = useDesk();
  useLayoutEffect(() => useDigitiser.setState({ tool: 'select', clicks: [], free: false }), []);
  return desk && <OnDesk desk={desk} tool={selectingTool} />;
}
