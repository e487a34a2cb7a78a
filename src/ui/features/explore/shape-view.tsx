import type { Explored } from '../../../core/features/explore/explored.ts';
import type { Configuration } from '../../../core/model/configuration.ts';
import { ShapeScene, useShapeParts } from '../../../scene/features/explore/shape-scene.tsx';
import { useStudy } from '../../../store/document/project.ts';
import { useExploration, useExplorationForm } from '../../../store/features/explore/explored.ts';
import { useExplorationView } from '../../../store/features/explore/view.ts';
import { chosenSurface, surfaceCandidates } from '../../../store/features/explore/warps.ts';
import { Floating, ParamFields, Row, Section, type LiveFields } from '../../controls/index.ts';

/** How the shape beside the plot is drawn. */
export function ShapeSection({ explored: { set } }: { readonly explored: Explored }) {
  const study = useStudy();
  const form = useExplorationForm('shapeView');
  const { landmarks, grid } = form.values;
  const candidates = surfaceCandidates(set, study);
  const chosen = chosenSurface(candidates, form.values);
  const names = candidates.map(({ name }) => name);
  const live: LiveFields<typeof form.params> = {
    surface: { names, hidden: names.length === 0, value: chosen?.name, also: (surface = '') => ({ surface }) },
    landmarks: { disabled: !chosen, value: landmarks || !chosen },
    grid: { value: grid ?? (study.dims === 2 && !chosen) },
  };
  return (
    <Section title="View">
      <ParamFields {...form} live={live} only={['surface', 'magnify']} />
      <Row>
        <ParamFields {...form} live={live} only={['landmarks', 'arrows', 'grid']} />
      </Row>
    </Section>
  );
}

interface ShownShape {
  readonly explored: Explored;
  readonly shape: Configuration;
}

/** Says which shape the view shows, and whose surface it wears. */
function ShapeCaption({ explored, shape }: ShownShape) {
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

/** A workspace's scene and caption, for the shape that `useShown` gives. */
export function shapeViews(useShown: () => ShownShape | undefined) {
  const viewOf = (View: typeof ShapeScene) =>
    function ShapeView() {
      const shown = useShown();
      return shown && <View {...shown} />;
    };
  return { Scene: viewOf(ShapeScene), Overlay: viewOf(ShapeCaption) };
}
