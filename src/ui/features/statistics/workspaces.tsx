import { CircleAlert, Copy, FileText, Plus, Sigma, Trash2 } from 'lucide-react';
import { studyOfShapes } from '../../../core/features/align/material.ts';
import { ANALYSES, analysisCalled } from '../../../core/features/statistics/analyses/index.ts';
import { lackingIn, type ShapeExport } from '../../../core/features/statistics/analysis.ts';
import { savedRequest, type SavedAnalysis } from '../../../core/features/statistics/settings.ts';
import { writeLandmarks } from '../../../core/formats/write.ts';
import type { Sample } from '../../../core/stats/samples/sample.ts';
import { currentProject } from '../../../store/document/project.ts';
import { material } from '../../../store/features/align/aligned.ts';
import { saveAttribute, shownAnalysis } from '../../../store/features/statistics/results.ts';
import {
  addAnalysis,
  editAnalysis,
  openAnalysis,
  removeAnalysis,
  useShelf,
  type Shelf,
} from '../../../store/features/statistics/shelves.ts';
import { Button, Empty, Hint, IconButton, ParamFields, saveFile, Section } from '../../controls/index.ts';
import { FindingsView } from '../../plots/findings-view.tsx';
import type { Workspace } from '../../shell/workspace.ts';
import { Gate } from '../explore/gate.tsx';
import { offerReport } from '../explore/report-dialog.tsx';
import { EffectOverlay, EffectScene, EffectSections } from './effect-view.tsx';
import './statistics.css';

const titleOf = (saved: SavedAnalysis) => analysisCalled(saved.kind).title(savedRequest(saved).options);

function AnalysisList({ shelf }: { readonly shelf: Shelf }) {
  const { analyses, open } = useShelf(shelf);
  const sample = material.useStatus().value?.sample;
  const offered = ANALYSES.filter((analysis) => analysis.shelf === shelf);
  const add = () =>
    offered.length === 1 && sample
      ? addAnalysis(offered[0].id, offered[0].suggest?.(sample))
      : openAnalysis(shelf, null);
  return (
    <Section
      title="Analyses"
      actions={<IconButton icon={Plus} label="Add an analysis" disabled={!sample} onClick={add} />}
    >
      {analyses.length === 0 && (
        <Hint>Analyses that you add are kept with the project, follow every edit, and go into the report.</Hint>
      )}
      <ul className="statistics-list" aria-label="Analyses">
        {analyses.map((saved) => (
          <li key={saved.id}>
            <Button
              variant="quiet"
              tip={titleOf(saved)}
              pressed={saved === open}
              onClick={() => openAnalysis(shelf, saved.id)}
            >
              <span className="clipped">{titleOf(saved)}</span>
            </Button>
            <IconButton icon={Trash2} label={`Remove ${titleOf(saved)}`} onClick={() => removeAnalysis(saved.id)} />
          </li>
        ))}
      </ul>
    </Section>
  );
}

function Options({ saved }: { readonly saved: SavedAnalysis }) {
  const { label, params } = analysisCalled(saved.kind);
  return (
    <Section
      title={label}
      actions={<IconButton icon={Copy} label="Make a copy to vary" onClick={() => addAnalysis(saved.kind, saved)} />}
    >
      <ParamFields params={params} values={saved} onChange={(fields) => editAnalysis(saved.id, fields)} />
    </Section>
  );
}

function Results({ saved }: { readonly saved: SavedAnalysis }) {
  const { value } = shownAnalysis.use(saved);
  if (!value) return null;
  const { request, result, material: of } = value;
  const attribute = request.analysis.attribute?.(result, request.options);
  function save({ label, of: shapesOf }: ShapeExport<unknown>) {
    const [{ chunks }] = writeLandmarks(studyOfShapes(of, shapesOf(result, of)), 'csv').files;
    saveFile(`${currentProject().name} ${label}.csv`, chunks);
  }
  return (
    <Section title="Results">
      {Object.values(request.analysis.shapes ?? {}).map((shapes) => (
        <Button key={shapes.label} tip={`${shapes.help}, as CSV`} onClick={() => save(shapes)}>
          Export {shapes.label}
        </Button>
      ))}
      {attribute && (
        <Button tip="Adds a column to the table, to colour plots by" onClick={() => saveAttribute(request, result)}>
          Save {attribute.label} as an attribute
        </Button>
      )}
      <Button
        icon={FileText}
        tip="One page with every analysis, its methods and its command line"
        onClick={offerReport}
      >
        Export report…
      </Button>
    </Section>
  );
}

export function Inspector({ shelf }: { readonly shelf: Shelf }) {
  const { open } = useShelf(shelf);
  return (
    <>
      <AnalysisList shelf={shelf} />
      {open && <Options key={open.id} saved={open} />}
      {shelf === 'tests' && <EffectSections />}
      {open && <Results saved={open} />}
    </>
  );
}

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

export function Stage({ shelf }: { readonly shelf: Shelf }) {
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

const workspaceOf = (shelf: Shelf, label: string): Workspace => ({
  id: shelf,
  step: 'explore',
  label,
  Inspector: () => <Inspector shelf={shelf} />,
  Stage: () => (
    <div className="statistics-stage">
      <Stage shelf={shelf} />
    </div>
  ),
});

export const workspaces: Workspace[] = [
  { ...workspaceOf('tests', 'Tests'), Scene: EffectScene, Overlay: EffectOverlay },
  workspaceOf('classify', 'Classify'),
];
