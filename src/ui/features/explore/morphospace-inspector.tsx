import { useState } from 'react';
import { clusterRequest, colourWarnings, spaceColour, type Explored } from '../../../core/features/explore/explored.ts';
import { axisLabel, plottedAxes } from '../../../core/features/explore/space-figures.ts';
import type { NamedClusters } from '../../../core/features/statistics/analyses/neighbours.ts';
import { rounded } from '../../../core/model/data-table.ts';
import { counted } from '../../../core/model/wording.ts';
import { outdatedColumns } from '../../../core/project/basis.ts';
import type { Neighbours } from '../../../core/stats/ordination/neighbours.ts';
import { attributesOf, colourAttribute } from '../../../core/stats/samples/attributes.ts';
import { useProject, useSettings } from '../../../store/document/project.ts';
import { material } from '../../../store/features/align/aligned.ts';
import {
  addVisitors,
  exploring,
  useExploration,
  useExplorationForm,
  useExtras,
} from '../../../store/features/explore/explored.ts';
import { probeSpecimen, useProbe } from '../../../store/features/explore/view.ts';
import { freeAttributeName, saveAttribute } from '../../../store/features/statistics/results.ts';
import { hoverSpecimen, showSpecimen, useCurrentSpecimen } from '../../../store/view/selection.ts';
import {
  Button,
  Callout,
  FactorSwitches,
  Hint,
  ParamFields,
  pickFiles,
  Row,
  Section,
  Segmented,
  Select,
  TextField,
  Warnings,
  type LiveFields,
} from '../../controls/index.ts';
import { ReportSection } from './report-dialog.tsx';
import { ShapeSection } from './shape-view.tsx';
import { WalkSection } from './walk-section.tsx';

const PLOTS = ([2, 3] as const).map((value) => ({ value, label: `${value}D` }));
const AXIS_NAMES = ['Across', 'Up', 'Depth'];
const BY_CLUSTERS = {
  help: 'The scatter is coloured by density clusters while they are on',
  empty: 'Density clusters',
  value: undefined,
  disabled: true,
};

function ScatterSection({ explored }: { readonly explored: Explored }) {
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
        <Segmented<2 | 3> label="Plot" value={settings.dims} options={PLOTS} onChange={(dims) => edit({ dims })} />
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
      {colour && <FactorSwitches only={colour.name} />}
      <ParamFields {...form} live={live} only={['outline', 'labels']} />
      <Warnings
        warnings={[...outdatedColumns(project, [colour?.name]), ...colourWarnings(sample, colour, settings.outline)]}
      />
    </Section>
  );
}

function Nearest({ explored, found }: { readonly explored: Explored; readonly found: Neighbours }) {
  const { names } = explored.sample;
  const { heldOut } = useExploration('morphospace');
  const candidates = [useProbe(explored.space)?.shape?.name, useCurrentSpecimen()?.name];
  const at = candidates.map((name) => names.indexOf(name ?? '')).find((index) => index >= 0);
  if (at === undefined) return <Hint>Click a specimen to list its nearest shapes.</Hint>;
  function go(name: string) {
    if (!explored.settings.average) showSpecimen(name);
    probeSpecimen(explored, name, {}, heldOut);
  }
  return (
    <div role="group" aria-label="Nearest to this specimen">
      <Hint>Nearest to {names[at]}:</Hint>
      {found.neighbours[at].map(({ specimen, distance }) => (
        <div key={specimen} className="entry">
          <Button
            variant="quiet"
            onClick={() => go(names[specimen])}
            onPointerEnter={() => hoverSpecimen(names[specimen])}
            onPointerLeave={() => hoverSpecimen(undefined)}
          >
            <span className="clipped">{names[specimen]}</span>
          </Button>
          <span className="muted">{rounded(distance)}</span>
        </div>
      ))}
    </div>
  );
}

function SaveClusters({ found }: { readonly found: NamedClusters }) {
  const request = clusterRequest(useSettings('exploration'));
  const [typed, setTyped] = useState<string>();
  const name = typed ?? freeAttributeName('cluster');
  function save() {
    if (request) saveAttribute(request, found, name);
    setTyped(undefined);
  }
  return (
    <>
      <Hint>
        {counted(found.count, 'cluster')};{' '}
        {counted(found.clusters.filter((cluster) => cluster === 0).length, 'specimen')} in none. The radius is{' '}
        {rounded(found.radius)}.
      </Hint>
      <TextField
        label="Attribute"
        tip="The name of the new column"
        value={name}
        onChange={(text) => setTyped(text.trim())}
      />
      <Button disabled={found.count === 0} onClick={save}>
        Save as an attribute
      </Button>
    </>
  );
}

function NeighboursSection({ explored }: { readonly explored: Explored }) {
  const form = useExplorationForm('neighbours');
  const { neighbours, clusters, errors } = useExtras();
  return (
    <Section title="Neighbours">
      <ParamFields {...form} only={['nearest', 'count', 'graph']} />
      {neighbours && <Nearest explored={explored} found={neighbours} />}
      <ParamFields
        {...form}
        only={['clusters', 'radius', 'minimum', 'components']}
        without={[!form.values.nearest && !form.values.clusters && 'components']}
      />
      {clusters && <SaveClusters found={clusters} />}
      {errors.neighbours && <Callout tone="error">{errors.neighbours}</Callout>}
      {errors.clusters && <Callout tone="error">{errors.clusters}</Callout>}
    </Section>
  );
}

/** Which morphospace. It stays in reach when there is none, so that a bad choice can be changed. */
function AxesSection({ explored }: { readonly explored?: Explored }) {
  const form = useExplorationForm('ordination');
  const scatter = useExplorationForm('morphospace');
  const { method, group = '', average } = form.values;
  const { heldOut, colour } = scatter.values;
  const sample = material.useStatus().value?.sample;
  const project = useProject((state) => state.project);
  const columns = project.study.table.columns.map(({ name }) => name);
  const outdated = outdatedColumns(project, [explored?.settings.group, average]);
  function likelyGroup() {
    const colours = sample ? [colourAttribute(sample, colour), colourAttribute(sample)] : [];
    return columns.includes(group)
      ? {}
      : { group: colours.find((each) => each?.kind === 'factor')?.name ?? columns.at(0) };
  }
  return (
    <Section title="Axes">
      <ParamFields {...form} live={{ method: { also: likelyGroup } }} />
      {method !== 'pca' && columns.length === 0 && <Hint>Open a table of attributes to fit axes to groups.</Hint>}
      {method !== 'pca' && <ParamFields {...scatter} only={['heldOut']} />}
      {method !== 'pca' && !heldOut && (
        <Callout tone="warning">With many landmarks, fitted scores separate even random groups.</Callout>
      )}
      <Warnings warnings={[...outdated, ...(explored?.space.warnings ?? [])]} />
    </Section>
  );
}

/** Specimens that are placed in the space without changing it. */
function VisitorsSection() {
  const form = useExplorationForm('morphospace');
  const remove = () => form.onChange({ visitors: [] }, 'remove the projected specimens');
  const anyExcluded = useProject(({ project }) => project.study.specimens.some(({ excluded }) => excluded));
  const { projected, errors } = useExtras();
  return (
    <Section title="New specimens">
      <Row>
        <Button
          tip="Place the specimens of other landmark files in this space, without changing it"
          onClick={async () => addVisitors(await pickFiles())}
        >
          Project from files…
        </Button>
        {form.values.visitors.length > 0 && <Button onClick={remove}>Remove them</Button>}
      </Row>
      {anyExcluded && <ParamFields {...form} only={['showExcluded']} />}
      {projected && (
        <Hint>
          {counted(projected.scores.length, 'specimen')} projected, as diamonds. Their scores are under Scores.
        </Hint>
      )}
      <Warnings warnings={projected?.warnings} />
      {errors.projected && <Callout tone="error">{errors.projected}</Callout>}
    </Section>
  );
}

export function MorphospaceInspector() {
  const explored = exploring.use(useExploration('ordination')).value;
  return (
    <>
      <AxesSection explored={explored} />
      {explored && (
        <>
          <ScatterSection explored={explored} />
          <WalkSection explored={explored} />
          <ShapeSection explored={explored} />
          <VisitorsSection />
          <NeighboursSection explored={explored} />
          <ReportSection />
        </>
      )}
    </>
  );
}
