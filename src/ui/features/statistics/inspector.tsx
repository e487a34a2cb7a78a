import { Copy, FileText, Plus, Trash2 } from 'lucide-react';
import { studyOfShapes } from '../../../core/features/align/material.ts';
import { ANALYSES, analysisCalled } from '../../../core/features/statistics/analyses/index.ts';
import type { ShapeExport } from '../../../core/features/statistics/analysis.ts';
import { savedRequest, type SavedAnalysis } from '../../../core/features/statistics/settings.ts';
import { writeLandmarks } from '../../../core/formats/write.ts';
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
import { Button, Hint, IconButton, ParamFields, saveFile, Section } from '../../controls/index.ts';
import { offerReport } from '../explore/report-dialog.tsx';
import { EffectSections } from './effect-view.tsx';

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
