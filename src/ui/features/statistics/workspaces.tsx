import { CircleAlert, Clapperboard, Copy, Plus, Sigma, Trash2 } from 'lucide-react';
import { useMemo } from 'react';
import { studyOfShapes } from '../../../core/features/align/material.ts';
import { PLAIN_PCA } from '../../../core/features/explore/params.ts';
import { ANALYSES, analysisCalled } from '../../../core/features/statistics/analyses/index.ts';
import { columnsRead, lackingIn, type Effect, type ShapeExport } from '../../../core/features/statistics/analysis.ts';
import { savedRequest, type SavedAnalysis } from '../../../core/features/statistics/settings.ts';
import { writeLandmarks } from '../../../core/formats/write.ts';
import type { Configuration } from '../../../core/model/configuration.ts';
import { valueText } from '../../../core/model/value-text.ts';
import { magnified } from '../../../core/shape/comparison.ts';
import type { Sample } from '../../../core/stats/samples/sample.ts';
import { currentProject, currentStudy } from '../../../store/document/project.ts';
import { material } from '../../../store/features/align/aligned.ts';
import { exploring } from '../../../store/features/explore/explored.ts';
import { recordShapes } from '../../../store/features/explore/warps.ts';
import { saveAttribute, shownAnalysis } from '../../../store/features/statistics/results.ts';
import {
  addAnalysis,
  editAnalysis,
  openAnalysis,
  removeAnalysis,
  showEffect,
  useShelf,
  useStatisticsView,
  type Shelf,
} from '../../../store/features/statistics/shelves.ts';
import {
  Button,
  Empty,
  Hint,
  IconButton,
  ParamFields,
  saveFile,
  Section,
  Select,
  Slider,
} from '../../controls/index.ts';
import { FindingsView } from '../../plots/findings-view.tsx';
import type { Workspace } from '../../shell/workspace.ts';
import { Gate } from '../explore/gate.tsx';
import { ReportButton } from '../explore/report-dialog.tsx';
import { ShapeSection, shapeViews } from '../explore/shape-view.tsx';
import './statistics.css';

/** The effect on show, and the place among its shapes: at first the end of a range, or the first group. */
function useEffectOnShow() {
  const { effects = [], request } = shownAnalysis.use(useShelf('tests').open).value ?? {};
  const view = useStatisticsView();
  const index = view.effect < effects.length ? view.effect : 0;
  const effect = effects.at(index);
  const position = Math.min(view.position ?? (effect?.range ? 1 : 0), (effect?.shapes.length ?? 1) - 1);
  return { effects, index, effect, position, request };
}

const valueAt = ({ from, to, isDate }: NonNullable<Effect['range']>, share: number) =>
  valueText(isDate ? Math.round(from + share * (to - from)) : Number((from + share * (to - from)).toPrecision(4)), {
    isDate,
  });

function shapeOf({ name, shapes, range }: Effect, position: number): Configuration {
  if (!range) return { ...shapes[Math.round(position)], name: `${name}: ${shapes[Math.round(position)].name}` };
  const { dims, coordinates } = magnified(shapes[0], shapes[1], position);
  return { dims, coordinates, name: `${name} = ${valueAt(range, position)}` };
}

function useEffectShape() {
  const explored = exploring.use(PLAIN_PCA).value;
  const { effect, position } = useEffectOnShow();
  return useMemo(
    () =>
      explored && {
        explored,
        shape: effect ? shapeOf(effect, position) : { ...explored.space.mean, name: 'Mean shape' },
      },
    [explored, effect, position],
  );
}

function EffectSections() {
  const explored = exploring.use(PLAIN_PCA).value;
  const { effects, index, effect, position, request } = useEffectOnShow();
  if (!effect || !request || !explored) return null;
  const { name, shapes, range } = effect;
  const move = (to: number) => showEffect(index, to);
  return (
    <>
      <Section title="Shape">
        {effects.length > 1 && (
          <Select
            label="Effect"
            tip="What the view shows"
            value={index}
            options={effects.map((each, value) => ({ value, label: each.name }))}
            onChange={(chosen) => showEffect(chosen)}
          />
        )}
        {range ? (
          <Slider
            label="Value"
            tip={`From the least to the greatest ${name}`}
            min={0}
            max={1}
            value={position}
            format={(share) => valueAt(range, share)}
            onChange={move}
          />
        ) : (
          <Select
            label="Mean of"
            tip="The mean shape that the view shows"
            value={Math.round(position)}
            options={shapes.map((shape, value) => ({ value, label: shape.name ?? '' }))}
            onChange={move}
          />
        )}
        <Button
          icon={Clapperboard}
          tip="Make a warp through these shapes, and open it in Record"
          onClick={() => recordShapes(name, shapes, columnsRead(request, currentStudy().table))}
        >
          Record as a warp
        </Button>
      </Section>
      <ShapeSection explored={explored} />
    </>
  );
}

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
      <ul aria-label="Analyses">
        {analyses.map((saved) => (
          <li key={saved.id} className="entry">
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
      <ReportButton tip="One page with every analysis, its methods and its command line" />
    </Section>
  );
}

function Inspector({ shelf }: { readonly shelf: Shelf }) {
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

function Stage({ shelf }: { readonly shelf: Shelf }) {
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
  { ...workspaceOf('tests', 'Tests'), ...shapeViews(useEffectShape) },
  workspaceOf('classify', 'Classify'),
];
