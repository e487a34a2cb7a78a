import { colourWarnings, spaceColour, type Explored } from '../../../../core/features/explore/explored.ts';
import { axisLabel, plottedAxes } from '../../../../core/features/explore/space-figures.ts';
import { outdatedColumns } from '../../../../core/project/basis.ts';
import { attributesOf, type Attribute } from '../../../../core/stats/samples/attributes.ts';
import type { Sample } from '../../../../core/stats/samples/sample.ts';
import { useProject } from '../../../../store/document/project.ts';
import { useExploration, useExplorationForm } from '../../../../store/features/explore/explored.ts';
import { setFactor } from '../../../../store/features/statistics/results.ts';
import {
  Checkbox,
  ParamFields,
  Section,
  Segmented,
  Select,
  Warnings,
  type LiveFields,
} from '../../../controls/index.ts';

const AXIS_NAMES = ['Across', 'Up', 'Depth'];
const BY_CLUSTERS = {
  help: 'The scatter is coloured by density clusters while they are on',
  empty: 'Density clusters',
  value: undefined,
  disabled: true,
};

/** Offered for a column whose cells look like numbers. */
export function FactorSwitch({ sample, attribute }: { readonly sample: Sample; readonly attribute?: Attribute }) {
  const column = sample.table.columns.find(({ name }) => name === attribute?.name);
  if (!column || (attribute?.kind === 'factor' && !column.factor)) return null;
  return (
    <Checkbox
      label="These are group codes"
      tip={`Take "${column.name}" as a factor, here and in every test`}
      value={column.factor ?? false}
      onChange={(factor) => setFactor(column.name, factor)}
    />
  );
}

export function ScatterSection({ explored }: { readonly explored: Explored }) {
  const { sample, space } = explored;
  const form = useExplorationForm('morphospace');
  const settings = form.values;
  const edit = (fields: Partial<typeof settings>) => form.onChange(fields, 'change the scatter');
  const { clusters } = useExploration('neighbours');
  const project = useProject((state) => state.project);
  const axes = plottedAxes(space, settings);
  const colour = spaceColour(explored, settings.colour);
  function chooseAxis(slot: number, axis: number) {
    const all = plottedAxes(space, { ...settings, dims: 3 });
    const [x, y = 1, z = 2] = all.map((other, at) => (at === slot ? axis : other === axis ? all[slot] : other));
    edit({ axes: [x, y, z] });
  }
  const live: LiveFields<typeof form.params> = {
    colour: clusters
      ? BY_CLUSTERS
      : {
          names: attributesOf(sample).map(({ name }) => name),
          value: colour?.name,
          also: (name = '') => ({ colour: name }),
        },
    outline: { hidden: axes.length < 2 },
  };
  return (
    <Section title="Scatter">
      {space.labels.length > 2 && (
        <Segmented<2 | 3>
          label="Plot"
          value={settings.dims}
          options={[
            { value: 2, label: '2D' },
            { value: 3, label: '3D' },
          ]}
          onChange={(dims) => edit({ dims })}
        />
      )}
      {axes.map((axis, slot) => (
        <Select
          key={slot}
          label={AXIS_NAMES[slot]}
          value={axis}
          options={space.labels.map((_, value) => ({ value, label: axisLabel(space, value) }))}
          onChange={(chosen) => chooseAxis(slot, chosen)}
        />
      ))}
      <ParamFields {...form} live={live} only={['colour']} />
      <FactorSwitch sample={sample} attribute={colour} />
      <ParamFields {...form} live={live} only={['outline', 'labels']} />
      <Warnings
        warnings={[...outdatedColumns(project, [colour?.name]), ...colourWarnings(sample, colour, settings.outline)]}
      />
    </Section>
  );
}
