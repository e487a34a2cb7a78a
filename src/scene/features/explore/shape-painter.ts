import type { Explored } from '../../../core/features/explore/explored.ts';
import { plottedAxes } from '../../../core/features/explore/space-figures.ts';
import type { Box } from '../../../core/features/record/figure-layout.ts';
import { axisEnds } from '../../../core/features/statistics/analyses/ordination.ts';
import type { Configuration } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { screenY } from '../../../core/model/study.ts';
import { defaultView } from '../../../core/model/view.ts';
import type { Project } from '../../../core/project/project.ts';
import type { ReportPicture } from '../../../core/report/part.ts';
import { blobOf } from '../../../store/document/files.ts';
import { currentStudy } from '../../../store/document/project.ts';
import { chosenSurface, surfaceCandidates } from '../../../store/features/explore/warps.ts';
import { usePreferences } from '../../../store/view/preferences.ts';
import { loadSurface } from '../../../store/view/surfaces.ts';
import { currentView, flatView, framed } from '../../../store/view/view.ts';
import { hasWebGl } from '../../view/viewport.tsx';
import type { Context2D } from '../record/backdrop.ts';
import { PictureRenderer } from '../record/picture-renderer.ts';
import { ShapeObject, type ShapeLook, type ShapeParts } from './shape-object.ts';

/** Draws shapes of a morphospace off screen, from the side that the view shows now. It can be used again once closed. */
export function shapePainter(parts: ShapeParts, look: ShapeLook) {
  const flat = screenY(currentStudy());
  const { orientation, fieldOfView } = flat ? flatView(flat) : currentView();
  let open: { object: ShapeObject; renderer: PictureRenderer } | undefined;
  function close(): void {
    open?.object.dispose();
    open?.renderer.close();
    open = undefined;
  }
  async function show(shape: Configuration, shown = parts): Promise<NonNullable<typeof open>> {
    const object = open?.object ?? new ShapeObject(shown);
    const opened = (open ??= { object, renderer: new PictureRenderer(object) });
    try {
      await object.show(shape, look);
      return opened;
    } catch (error) {
      // As in the view, landmarks that can bend nothing are drawn alone.
      if (!(error instanceof DataError && object.bends)) throw error;
      close();
      return show(shape, { ...parts, surface: undefined, grid: false });
    }
  }
  return {
    async draw(context: Context2D, shape: Configuration, box: Box): Promise<void> {
      const { object, renderer } = await show(shape);
      const { bounds } = object;
      const view = framed({ ...defaultView, orientation, fieldOfView }, { bounds, flat }, box.width / box.height);
      renderer.draw(context, view, bounds, box);
    },
    close,
  };
}

const BOX = { x: 0, y: 0, width: 520, height: 440 };

/** The shapes at the lowest and the highest score of the first two plotted axes, drawn as the view draws them. */
export async function axisPictures(
  { set, space }: Explored,
  { study, exploration }: Project,
): Promise<ReportPicture[]> {
  if (!hasWebGl()) return [];
  const { shapeView, morphospace } = exploration;
  const specimen = chosenSurface(surfaceCandidates(set, study), shapeView);
  const loaded = specimen?.surface && blobOf(specimen.surface.file) && (await loadSurface(specimen.surface));
  const surface = specimen && loaded && { specimen, loaded };
  const grid = shapeView.grid ?? (study.dims === 2 && !surface);
  const { surface: mode, landmarkSize } = usePreferences.getState();
  const painter = shapePainter(
    { mean: space.mean, template: study.template, kept: set.kept, space: study.space, surface, grid },
    { ...shapeView, mode, landmarkSize },
  );
  const magnified = shapeView.magnify === 1 ? '' : ` (× ${shapeView.magnify})`;
  const pictures: ReportPicture[] = [];
  try {
    for (const shape of plottedAxes(space, morphospace)
      .slice(0, 2)
      .flatMap((axis) => axisEnds(space, axis))) {
      const canvas = Object.assign(document.createElement('canvas'), { width: BOX.width, height: BOX.height });
      const context = canvas.getContext('2d');
      if (context) await painter.draw(context, shape, BOX);
      pictures.push({ caption: `${shape.name}${magnified}`, url: canvas.toDataURL() });
    }
  } finally {
    painter.close();
  }
  return pictures;
}
