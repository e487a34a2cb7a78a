import type { Explored } from '../../../core/features/explore/explored.ts';
import { plottedAxes } from '../../../core/features/explore/space-figures.ts';
import { axisEnds } from '../../../core/features/statistics/analyses/ordination.ts';
import type { Project } from '../../../core/project/project.ts';
import type { ReportPicture } from '../../../core/report/part.ts';
import { blobOf } from '../../../store/document/files.ts';
import { chosenSurface, surfaceCandidates } from '../../../store/features/explore/warps.ts';
import { usePreferences } from '../../../store/view/preferences.ts';
import { loadSurface } from '../../../store/view/surfaces.ts';
import { hasWebGl } from '../../view/viewport.tsx';
import { shapePainter } from './shape-painter.ts';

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
