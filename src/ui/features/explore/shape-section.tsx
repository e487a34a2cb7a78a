import type { Explored } from '../../../core/features/explore/explored.ts';
import { useStudy } from '../../../store/document/project.ts';
import { editExploration, useExploration } from '../../../store/features/explore/explored.ts';
import { chosenSurface, surfaceCandidates } from '../../../store/features/explore/warps.ts';
import { Checkbox, NumberField, Row, Section, Select } from '../../controls/index.ts';

/** How the shape beside the plot is drawn. */
export function ShapeSection({ explored: { set } }: { readonly explored: Explored }) {
  const study = useStudy();
  const settings = useExploration('shapeView');
  const candidates = surfaceCandidates(set, study);
  const chosen = chosenSurface(candidates, settings);
  const edit = (fields: Partial<typeof settings>) =>
    editExploration('change how the shape is drawn', 'shapeView', fields);
  return (
    <Section title="View">
      {candidates.length > 0 && (
        <Select
          label="Surface"
          tip="The scan or photo that is warped. Those nearest the mean shape come first."
          value={chosen?.name ?? ''}
          options={[{ value: '', label: 'None' }, ...candidates.map(({ name }) => name)]}
          onChange={(surface) => edit({ surface })}
        />
      )}
      <NumberField
        label="Magnify"
        tip="Multiplies the difference from the mean, in the picture alone"
        unit="×"
        min={0.1}
        max={100}
        value={settings.magnify}
        onChange={(magnify) => edit({ magnify })}
      />
      <Row>
        <Checkbox
          label="Landmarks"
          tip="Show the landmarks on the surface"
          disabled={!chosen}
          value={settings.landmarks || !chosen}
          onChange={(landmarks) => edit({ landmarks })}
        />
        <Checkbox
          label="Arrows"
          tip="From the mean shape to this one"
          value={settings.arrows}
          onChange={(arrows) => edit({ arrows })}
        />
        <Checkbox
          label="Grid"
          tip="A thin-plate-spline deformation grid, square on the mean shape"
          value={settings.grid ?? (study.dims === 2 && !chosen)}
          onChange={(grid) => edit({ grid })}
        />
      </Row>
    </Section>
  );
}
