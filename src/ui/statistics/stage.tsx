import { CircleAlert, Sigma } from 'lucide-react';
import { ANALYSIS_KINDS } from '../../core/model/sections/statistics.ts';
import { addAnalysis, shelfOf, useShelf, type Shelf } from '../../store/statistics.ts';
import { Button, Empty, Hint } from '../controls/index.ts';
import { Gate } from '../explore/gate.tsx';
import { FindingsView } from '../plots/findings-view.tsx';
import type { Material } from './kind.ts';
import { analysisNumbered, KINDS, useMaterial, useOpenResult } from './results.ts';

const NO_TABLE =
  'This study has no table of attributes yet. Drop a CSV with a column of specimen names anywhere in the window.';

function Gallery({ shelf, material }: { readonly shelf: Shelf; readonly material: Material }) {
  return (
    <section className="statistics-gallery" aria-label="Add an analysis">
      <h2>What do you want to know?</h2>
      {ANALYSIS_KINDS.filter((kind) => shelfOf(kind) === shelf).map((kind) => (
        <button key={kind} type="button" onClick={() => addAnalysis({ ...KINDS[kind].suggest(material), kind })}>
          <strong>{KINDS[kind].label}</strong> <span className="muted">{KINDS[kind].question}</span>
        </button>
      ))}
      {material.sample.table.columns.length === 0 && <Hint>{NO_TABLE}</Hint>}
    </section>
  );
}

function Content({ shelf }: { readonly shelf: Shelf }) {
  const material = useMaterial();
  const { open } = useShelf(shelf);
  const { value, error, lacking } = useOpenResult(shelf);
  if (!material) return <Gate />;
  if (!open) return <Gallery shelf={shelf} material={material} />;
  if (value) return <FindingsView key={open.id} findings={value.findings} />;
  return (
    <Empty icon={error ? CircleAlert : Sigma} title={KINDS[open.kind].titleOf(open)}>
      <p role={error ? 'alert' : 'status'}>{lacking ?? error ?? 'Working it out…'}</p>
      {lacking && material.sample.table.columns.length === 0 && <p>{NO_TABLE}</p>}
      {error && <Button onClick={analysisNumbered(open.id).retry}>Try again</Button>}
    </Empty>
  );
}

export function Stage({ shelf }: { readonly shelf: Shelf }) {
  return (
    <div className="statistics-stage">
      <Content shelf={shelf} />
    </div>
  );
}
