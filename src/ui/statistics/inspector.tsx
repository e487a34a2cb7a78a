import { Copy, FileText, Plus, Trash2 } from 'lucide-react';
import type { AnalysisSettings } from '../../core/model/sections/statistics.ts';
import {
  addAnalysis,
  editAnalysis,
  openAnalysis,
  removeAnalysis,
  useShelf,
  type Shelf,
} from '../../store/statistics.ts';
import { Button, Hint, IconButton, Section } from '../controls/index.ts';
import { offerReport } from '../explore/report/report-dialog.tsx';
import { EffectSections } from './effect-view.tsx';
import type { Material } from './kind.ts';
import { KINDS, useMaterial, useOpenResult } from './results.ts';

function AnalysisList({ shelf, material }: { readonly shelf: Shelf; readonly material?: Material }) {
  const { analyses, open } = useShelf(shelf);
  const add = () =>
    shelf === 'classify' && material
      ? addAnalysis({ ...KINDS.classify.suggest(material), kind: 'classify' })
      : openAnalysis(shelf, null);
  return (
    <Section
      title="Analyses"
      actions={<IconButton icon={Plus} label="Add an analysis" disabled={!material} onClick={add} />}
    >
      {analyses.length === 0 && (
        <Hint>Analyses that you add are kept with the project, follow every edit, and go into the report.</Hint>
      )}
      <ul className="statistics-list" aria-label="Analyses">
        {analyses.map((settings) => {
          const title = KINDS[settings.kind].titleOf(settings);
          return (
            <li key={settings.id}>
              <Button
                variant="quiet"
                tip={title}
                pressed={settings === open}
                onClick={() => openAnalysis(shelf, settings.id)}
              >
                <span className="clipped">{title}</span>
              </Button>
              <IconButton icon={Trash2} label={`Remove ${title}`} onClick={() => removeAnalysis(settings.id)} />
            </li>
          );
        })}
      </ul>
    </Section>
  );
}

function Options({ settings, material }: { readonly settings: AnalysisSettings; readonly material: Material }) {
  const { label, Form } = KINDS[settings.kind];
  return (
    <Section
      title={label}
      actions={<IconButton icon={Copy} label="Make a copy to vary" onClick={() => addAnalysis(settings)} />}
    >
      <Form {...material} settings={settings} edit={(fields) => editAnalysis(settings.id, fields)} />
    </Section>
  );
}

export function Inspector({ shelf }: { readonly shelf: Shelf }) {
  const material = useMaterial();
  const { open } = useShelf(shelf);
  const { value } = useOpenResult(shelf);
  return (
    <>
      <AnalysisList shelf={shelf} material={material} />
      {open && material && <Options key={open.id} settings={open} material={material} />}
      {shelf === 'tests' && <EffectSections />}
      {value && (
        <Section title="Results">
          {value.actions?.map(({ label, tip, run }) => (
            <Button key={label} tip={tip} onClick={run}>
              {label}
            </Button>
          ))}
          <Button
            icon={FileText}
            tip="One page with every analysis, its methods and its command line"
            onClick={offerReport}
          >
            Export report…
          </Button>
        </Section>
      )}
    </>
  );
}
