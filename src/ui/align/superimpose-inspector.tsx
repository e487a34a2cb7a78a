import { Download } from 'lucide-react';
import { useMemo, useState } from 'react';
import { counted } from '../../core/model/wording.ts';
import type { AlignedSet } from '../../core/shape/aligned-set.ts';
import { ensureAligned, useAlignedSet } from '../../store/alignment.ts';
import { Button, Callout, Hint, Menu, Section, Select } from '../controls/index.ts';
import type { Command } from '../shell/workspace.ts';
import { alignedExports } from './aligned-exports.ts';
import { MissingSection } from './missing-landmarks.tsx';
import { ProcrustesOptions } from './procrustes-options.tsx';
import { Ranking } from './ranking.tsx';
import { SlidNote } from './slid-note.tsx';

export const alignCommand: Command = { label: 'Align', keys: ['a'], run: ensureAligned };

function Scores({ set }: { set: AlignedSet }) {
  const names = useMemo(() => set.inputs.map(({ name }) => name), [set]);
  const scores = new Map([
    ['Distance to mean', set.distanceToMean],
    ['Centroid size', set.centroidSize],
  ]);
  if (set.symmetry)
    scores.set('Asymmetry', set.symmetry.asymmetry).set('Fluctuating asymmetry', set.symmetry.fluctuatingAsymmetry);
  const [chosen, choose] = useState('Asymmetry');
  const label = scores.has(chosen) ? chosen : 'Distance to mean';
  return (
    <Section title="Scores" grow>
      <Select
        label="Rank by"
        tip="Largest first. Click a specimen to see it."
        value={label}
        options={[...scores.keys()]}
        onChange={(name) => choose(name)}
      />
      <Ranking label={label} names={names} values={scores.get(label) ?? []} />
    </Section>
  );
}

export function SuperimposeInspector() {
  const { set, outOfDate } = useAlignedSet();
  return (
    <>
      <Section title="Generalised Procrustes">
        <ProcrustesOptions />
        <SlidNote />
        {outOfDate && <Callout tone="warning">Out of date: the study or the options have changed.</Callout>}
        {set && !outOfDate ? (
          <>
            <Hint>
              Aligned {counted(set.aligned.length, 'specimen')} of {counted(set.kept.length, 'landmark')}.
            </Hint>
            {set.warnings.map((warning) => (
              <Callout key={warning} tone="warning">
                {warning}
              </Callout>
            ))}
            <Menu items={() => alignedExports(set)}>
              <Button wide icon={Download}>
                Save results
              </Button>
            </Menu>
          </>
        ) : (
          <Button variant="primary" wide keys="a" tip="Superimposes the included specimens." onClick={ensureAligned}>
            Align
          </Button>
        )}
      </Section>
      <MissingSection />
      {set && <Scores set={set} />}
    </>
  );
}
