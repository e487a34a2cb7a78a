import type { MorphospaceSettings } from '../../core/model/sections/exploration.ts';
import { sentence } from '../../core/model/wording.ts';
import { describeGaps, describeLoners, type Attribute } from '../../core/stats/attributes.ts';
import type { Sample } from '../../core/stats/sample.ts';
import { setFactor } from '../../store/exploration-attributes.ts';
import { editExploration, useExploration, type Explored } from '../../store/exploration.ts';
import { Callout, Checkbox, Section, Segmented, Select } from '../controls/index.ts';
import { attributesOf } from './attribute-choices.ts';
import { axisLabel, plottedAxes } from './space-figures.ts';
import { spaceColour } from './space-plot.ts';

export const OUTLINE_CHOICES = [
  { value: 'none', label: 'None' },
  { value: 'hull', label: 'Convex hulls' },
  { value: 'ellipse', label: '95% data ellipses' },
  { value: 'confidence', label: '95% ellipses of means' },
] as const;

const AXIS_NAMES = ['Across', 'Up', 'Depth'];

const edit = (fields: Partial<MorphospaceSettings>) => editExploration('change the scatter', 'morphospace', fields);

/** What a reader should know about the colours and outlines. */
export function colourWarnings(
  sample: Sample,
  colour: Attribute | undefined,
  outline: MorphospaceSettings['outline'],
): string[] {
  const gaps = colour && describeGaps(sample, colour);
  const loners = colour?.kind === 'factor' && outline !== 'none' ? describeLoners(sample, colour) : undefined;
  return [
    ...(gaps ? [`${sentence(gaps)} Such specimens are grey.`] : []),
    ...(loners ? [`${sentence(loners)} One specimen has no outline.`] : []),
  ];
}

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
  const settings = useExploration('morphospace');
  const { clusters } = useExploration('neighbours');
  const axes = plottedAxes(space, settings);
  const colour = spaceColour(explored, settings.colour);
  function chooseAxis(slot: number, axis: number) {
    const all = plottedAxes(space, { ...settings, dims: 3 });
    const [x, y = 1, z = 2] = all.map((other, at) => (at === slot ? axis : other === axis ? all[slot] : other));
    edit({ axes: [x, y, z] });
  }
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
      <Select
        label="Colour by"
        tip={
          clusters
            ? 'The scatter is coloured by density clusters while they are on'
            : 'Any attribute of the table, or centroid size'
        }
        disabled={clusters}
        value={clusters ? '' : (colour?.name ?? '')}
        options={[
          { value: '', label: clusters ? 'Density clusters' : 'Nothing' },
          ...attributesOf(sample).map(({ name }) => name),
        ]}
        onChange={(name) => edit({ colour: name })}
      />
      <FactorSwitch sample={sample} attribute={colour} />
      {axes.length > 1 && (
        <Select
          label="Outlines"
          tip="Around each group"
          value={settings.outline}
          options={OUTLINE_CHOICES}
          onChange={(outline) => edit({ outline })}
        />
      )}
      <Checkbox
        label="Names"
        tip="Write each specimen's name in the plot"
        value={settings.labels}
        onChange={(labels) => edit({ labels })}
      />
      {colourWarnings(sample, colour, settings.outline).map((warning) => (
        <Callout key={warning} tone="warning">
          {warning}
        </Callout>
      ))}
    </Section>
  );
}
