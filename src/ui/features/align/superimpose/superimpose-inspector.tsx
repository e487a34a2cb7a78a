import { Download } from 'lucide-react';
import { useMemo, useState } from 'react';
import type { AlignedSet } from '../../../../core/features/align/aligned-set.ts';
import { takesSlid } from '../../../../core/features/slide/source.ts';
import { counted } from '../../../../core/model/wording.ts';
import { useProject } from '../../../../store/document/project.ts';
import { aligned } from '../../../../store/features/align/aligned.ts';
import { slid } from '../../../../store/features/slide/slid.ts';
import { Button, Callout, Hint, Menu, Section, Select, Warnings } from '../../../controls/index.ts';
import type { Command } from '../../../shell/workspace.ts';
import { Ranking } from '../ranking.tsx';
import { alignedExports } from './aligned-exports.ts';
import { MissingSection } from './missing-landmarks.tsx';
import { ProcrustesOptions } from './procrustes-options.tsx';

export const alignCommand: Command = { label: 'Align', keys: ['a'], run: () => aligned.start() };

function SlidNote() {
  const wanted = useProject(({ project }) => takesSlid(project));
  const { value, old } = slid.useStatus();
  if (!wanted)
    return (value ?? old) && <Hint>Takes the semilandmarks as digitised: the slid points are switched off.</Hint>;
  return (
    <Hint>
      {value
        ? 'Takes the slid semilandmarks.'
        : 'The slid points are out of date, so aligning slides them again first.'}
    </Hint>
  );
}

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
  const { value: set, old, reason } = aligned.useStatus();
  const shown = set ?? old;
  return (
    <>
      <Section title="Generalised Procrustes">
        <ProcrustesOptions />
        <SlidNote />
        {reason && <Callout tone="error">{reason}</Callout>}
        {old && !reason && <Callout tone="warning">Out of date: the study or the options have changed.</Callout>}
        {set ? (
          <>
            <Hint>
              Aligned {counted(set.aligned.length, 'specimen')} of {counted(set.kept.length, 'landmark')}.
            </Hint>
            <Warnings warnings={set.warnings} />
            <Menu items={() => alignedExports(set)}>
              <Button wide icon={Download}>
                Save results
              </Button>
            </Menu>
          </>
        ) : (
          <Button
            variant="primary"
            wide
            keys="a"
            tip="Superimposes the included specimens."
            onClick={() => aligned.start()}
          >
            Align
          </Button>
        )}
      </Section>
      <MissingSection />
      {shown && <Scores set={shown} />}
    </>
  );
}
