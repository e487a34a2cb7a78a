import { useState } from 'react';
import type { Exploration } from '../../core/model/sections/exploration.ts';
import { counted } from '../../core/model/wording.ts';
import { attributeNames } from '../../core/stats/attributes.ts';
import type { Clusters } from '../../core/stats/clusters.ts';
import type { Neighbours } from '../../core/stats/neighbours.ts';
import { cellsOf } from '../../core/model/table.ts';
import { saveAttribute } from '../../store/exploration-attributes.ts';
import { useProbe } from '../../store/exploration-view.ts';
import { editExploration, useExploration, type Explored } from '../../store/exploration.ts';
import { notify } from '../../store/notices.ts';
import { currentStudy } from '../../store/project.ts';
import { hoverSpecimen, showSpecimen, useCurrentSpecimen } from '../../store/selection.ts';
import { Button, Callout, Checkbox, Hint, NumberField, Section, TextField } from '../controls/index.ts';
import { rounded } from '../plots/data-table.ts';
import { probeSpecimen, useExtras } from './space-plot.ts';

const edit = (fields: Partial<Exploration['neighbours']>) =>
  editExploration('change neighbours and clusters', 'neighbours', fields);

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
        <div key={specimen} className="explore-mean">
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

function SaveClusters({
  explored: { sample, set, settings },
  found,
}: {
  readonly explored: Explored;
  readonly found: Clusters;
}) {
  const [typed, setTyped] = useState<string>();
  const taken = attributeNames(sample.table);
  let suggested = 'cluster';
  for (let number = 2; taken.includes(suggested); number++) suggested = `cluster${number}`;
  const name = typed ?? suggested;
  function save() {
    const specimens = set.inputs.map((specimen) => specimen.name);
    const individuals = settings.average
      ? cellsOf(currentStudy().table, settings.average, specimens).map((cell) => cell.trim())
      : specimens;
    const clusterOf = new Map(sample.names.map((each, at) => [each, `${found.clusters[at] || ''}`]));
    saveAttribute(
      name,
      specimens,
      individuals.map((each) => clusterOf.get(each) ?? ''),
    );
    setTyped(undefined);
    notify({ tone: 'info', text: `Saved the clusters as "${name}". Specimens in none have an empty cell.` });
  }
  return (
    <>
      <Hint>
        {counted(found.count, 'cluster')};{' '}
        {counted(found.clusters.filter((cluster) => cluster === 0).length, 'specimen')} in none.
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

export function NeighboursSection({ explored }: { readonly explored: Explored }) {
  const settings = useExploration('neighbours');
  const { neighbours, clusters, errors } = useExtras(explored);
  const optional = (field: 'radius' | 'minimum' | 'components') => ({
    value: settings[field] ?? undefined,
    onChange: (value: number) => edit({ [field]: value }),
    onClear: () => edit({ [field]: null }),
  });
  return (
    <Section title="Neighbours">
      <Checkbox
        label="Nearest shapes"
        tip="By the distance between aligned shapes"
        value={settings.nearest}
        onChange={(nearest) => edit({ nearest })}
      />
      {settings.nearest && (
        <>
          <NumberField
            label="How many"
            whole
            min={1}
            max={50}
            value={settings.count}
            onChange={(count) => edit({ count })}
          />
          <Checkbox
            label="Draw the graph"
            tip="Join each specimen to its nearest shapes"
            value={settings.graph}
            onChange={(graph) => edit({ graph })}
          />
        </>
      )}
      {neighbours && <Nearest explored={explored} found={neighbours} />}
      <Checkbox
        label="Density clusters"
        tip="DBSCAN: groups of shapes that lie close together"
        value={settings.clusters}
        onChange={(on) => edit({ clusters: on })}
      />
      {settings.clusters && (
        <>
          <NumberField
            label="Radius"
            tip="How near a neighbour must be. Empty: where the curve under Radius bends."
            min={1e-12}
            step={(clusters?.radius ?? 0.02) / 20}
            digits={4}
            placeholder={clusters && rounded(clusters.radius)}
            {...optional('radius')}
          />
          <NumberField
            label="Core size"
            tip="A specimen is in a cluster's core if this many lie within the radius, itself included"
            whole
            min={2}
            placeholder={`${clusters?.minimum ?? ''}`}
            {...optional('minimum')}
          />
        </>
      )}
      {(settings.nearest || settings.clusters) && (
        <NumberField
          label="Over PCs"
          tip="Measure distances in this many leading principal components. Empty: over the whole shape."
          whole
          min={1}
          placeholder="all"
          {...optional('components')}
        />
      )}
      {clusters && <SaveClusters explored={explored} found={clusters} />}
      {[errors.neighbours, errors.clusters].map(
        (error, at) =>
          error && (
            <Callout key={at} tone="error">
              {error}
            </Callout>
          ),
      )}
    </Section>
  );
}
