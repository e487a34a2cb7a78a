import { useCallback, useEffect, useLayoutEffect, useMemo, useState } from 'react';
import type { Object3D } from 'three';
import { indicesUpTo, landmarkCount, type Configuration } from '../../core/model/configuration.ts';
import type { Bounds } from '../../core/model/mesh.ts';
import { screenY } from '../../core/model/study.ts';
import type { LandmarkPair } from '../../core/model/template.ts';
import { useProject } from '../../store/document/project.ts';
import { usePreferences } from '../../store/view/preferences.ts';
import { lookAt, useView } from '../../store/view/view.ts';
import { redraw, usePainter, type Painter } from '../view/frames.ts';
import { paintLabels } from './labels.ts';
import { LandmarksObject, LinesObject, type LandmarksStyle, type LinesStyle } from './marks.ts';
import { SurfaceObject, type SurfaceSource, type SurfaceStyle } from './surface-object.ts';

/** Shows a plain three object, draws a frame after each render of its owner, and disposes of it when it goes. */
export function Shown({ object }: { object: Object3D & { dispose(): void } }) {
  useEffect(
    () => () => {
      object.dispose();
      redraw();
    },
    [object],
  );
  useLayoutEffect(redraw);
  return <primitive object={object} />;
}

/** `mode` defaults to the user's choice. `colours` are sRGB vertex colours to show in place of the mesh's own. */
export function SurfaceMesh(props: SurfaceStyle & { source: SurfaceSource; colours?: Uint8Array }) {
  const { mesh, index, picture, insideOut } = props.source;
  const preferred = usePreferences((state) => state.surface);
  const { colours, mode = preferred, colour, opacity, clip } = props;
  const object = useMemo(
    () => new SurfaceObject({ mesh, index, picture, insideOut }),
    [mesh, index, picture, insideOut],
  );
  useLayoutEffect(() => object.setColours(colours), [object, colours]);
  useLayoutEffect(() => object.setStyle({ mode, colour, opacity, clip }), [object, mode, colour, opacity, clip]);
  return <Shown object={object} />;
}

/** The least and the greatest radius of a landmark on screen, before the user's own factor. */
export const LANDMARK_PIXELS = [2, 7] as const;

/** The radius is multiplied by the user's landmark size. Keep `looks` the same object while it holds. */
export function Landmarks({ shape, radius, pixels, ...style }: LandmarksStyle & { shape: Configuration }) {
  const [object] = useState(() => new LandmarksObject());
  const factor = usePreferences((state) => state.landmarkSize);
  const [least, most] = pixels ?? LANDMARK_PIXELS;
  useLayoutEffect(() => void object.setPoints(shape), [object, shape]);
  useLayoutEffect(
    () => void object.setStyle({ ...style, radius: radius * factor, pixels: [least * factor, most * factor] }),
  );
  return <Shown object={object} />;
}

export function Lines(props: LinesStyle & { shape: Configuration; lines: readonly LandmarkPair[] }) {
  const { shape, lines, ...style } = props;
  const [object] = useState(() => new LinesObject());
  useLayoutEffect(() => void object.setLines(shape, lines), [object, shape, lines]);
  useLayoutEffect(() => void object.setStyle(style));
  return <Shown object={object} />;
}

/** Text beside each point, by default its number. Empty text is left out. */
export function Labels({ shape, texts }: { shape: Configuration; texts?: readonly string[] }) {
  const shown = usePreferences((state) => state.labels !== 'none');
  const paint = useCallback<Painter>(
    (context, projector) => {
      const order = shown ? indicesUpTo(landmarkCount(shape)).filter((at) => !texts || texts[at]) : [];
      paintLabels(context, projector, shape, { order, text: (at) => texts?.[at] ?? `${at + 1}` });
    },
    [shape, texts, shown],
  );
  usePainter(paint);
  return null;
}

/**
 * Tells the camera what the scene holds. It frames that the first time a `space` is shown, and again only if the box
 * changes a lot. Workspaces that show the same space, such as 'aligned', share one view.
 */
export function Framing({ space, bounds, steady }: { space: string; bounds: Bounds; steady?: boolean }) {
  const flat = useProject(({ project }) => screenY(project.study));
  const measured = useView((state) => state.height > 1);
  useLayoutEffect(() => {
    if (measured) lookAt({ key: space, bounds, steady, flat });
  }, [space, bounds, flat, steady, measured]);
  return null;
}
