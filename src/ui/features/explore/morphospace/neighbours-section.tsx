import { useState } from 'react';
import { clusterRequest, type Explored } from '../../../../core/features/explore/explored.ts';
import type { NamedClusters } from '../../../../core/features/statistics/analyses/neighbours.ts';
import { rounded } from '../../../../core/model/data-table.ts';
import { counted } from '../../../../core/model/wording.ts';
import type { Neighbours } from '../../../../core/stats/ordination/neighbours.ts';
import { useSettings } from '../../../../store/document/project.ts';
import { useExploration, useExplorationForm, useExtras } from '../../../../store/features/explore/explored.ts';
import { probeSpecimen, useProbe } from '../../../../store/features/explore/view.ts';
import { freeAttributeName, saveAttribute } from '../../../../store/features/statistics/results.ts';
import { hoverSpecimen, showSpecimen, useCurrentSpecimen } from '../../../../store/view/selection.ts';
import { Button, Callout, Hint, ParamFields, Section, TextField } from '../../../controls/index.ts';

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

export function NeighboursSection({ explored }: { readonly explored: Explored }) {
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
