import { CircleAlert, Sigma } from 'lucide-react';
import { ANALYSES } from '../../../core/features/statistics/analyses/index.ts';
import { lackingIn } from '../../../core/features/statistics/analysis.ts';
import { savedRequest } from '../../../core/features/statistics/settings.ts';
import type { Sample } from '../../../core/stats/samples/sample.ts';
import { material } from '../../../store/features/align/aligned.ts';
import { shownAnalysis } from '../../../store/features/statistics/results.ts';
import { addAnalysis, useShelf, type Shelf } from '../../../store/features/statistics/shelves.ts';
import { Button, Empty, Hint } from '../../controls/index.ts';
import { FindingsView } from '../../plots/findings-view.tsx';
import { Gate } from '../explore/gate.tsx';

const NO_TABLE =
  'This study has no table of attributes yet. Drop a CSV with a column of specimen names anywhere in the window.';

function Gallery({ shelf, sample }: { readonly shelf: Shelf; readonly sample: Sample }) {
  return (
    <section className="statistics-gallery" aria-label="Add an analysis">
      <h2>What do you want to know?</h2>
      {ANALYSES.filter((analysis) => analysis.shelf === shelf).map(({ id, label, question, suggest }) => (
        <button key={id} type="button" onClick={() => addAnalysis(id, suggest?.(sample))}>
          <strong>{label}</strong> <span className="muted">{question}</span>
        </button>
      ))}
      {sample.table.columns.length === 0 && <Hint>{NO_TABLE}</Hint>}
    </section>
  );
}

function Content({ shelf }: { readonly shelf: Shelf }) {
  const prepared = material.use();
  const { open } = useShelf(shelf);
  const { value, reason } = shownAnalysis.use(open);
  if (!prepared.value) return <Gate reason={prepared.reason} retry={() => material.start()} />;
  const { sample } = prepared.value;
  if (!open) return <Gallery shelf={shelf} sample={sample} />;
  if (value) return <FindingsView key={open.id} findings={value.findings} />;
  const request = savedRequest(open);
  const [lacking] = lackingIn(request, prepared.value) ?? [];
  return (
    <Empty icon={reason ? CircleAlert : Sigma} title={request.analysis.title(request.options)}>
      <p role={reason ? 'alert' : 'status'}>{lacking ?? reason ?? 'Working it out…'}</p>
      {lacking && sample.table.columns.length === 0 && <p>{NO_TABLE}</p>}
      {reason && <Button onClick={() => shownAnalysis.start(open)}>Try again</Button>}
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
