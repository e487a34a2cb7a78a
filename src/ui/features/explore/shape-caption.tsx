import type { Explored } from '../../../core/features/explore/explored.ts';
import type { Configuration } from '../../../core/model/configuration.ts';
import { useShapeParts } from '../../../scene/features/explore/shape-parts.ts';
import { useExploration } from '../../../store/features/explore/explored.ts';
import { useExplorationView } from '../../../store/features/explore/view.ts';
import { Floating } from '../../controls/index.ts';

/** Says which shape the view shows, and whose surface it wears. */
export function ShapeCaption({ explored, shape }: { readonly explored: Explored; readonly shape: Configuration }) {
  const { parts, loading, error } = useShapeParts(explored);
  const { magnify } = useExploration('shapeView');
  const surface = useExplorationView((view) => view.isBare) ? undefined : parts.surface;
  const worn = surface && `on the ${surface.loaded.kind === 'mesh' ? 'scan' : 'photo'} of ${surface.specimen.name}`;
  return (
    <Floating at="top-left">
      <div className="explore-caption">
        <output aria-label="Shape on show" aria-live="off">
          {shape.name}
        </output>
        {magnify !== 1 && <span>difference from the mean × {magnify}</span>}
        <span className="muted">
          {error ?? (loading ? 'Loading the surface…' : (worn ?? 'grey points mark the overall mean'))}
        </span>
      </div>
    </Floating>
  );
}
