import type { Explored } from '../../../../core/features/explore/explored.ts';
import { counted } from '../../../../core/model/wording.ts';
import { outdatedColumns } from '../../../../core/project/basis.ts';
import { colourAttribute } from '../../../../core/stats/samples/attributes.ts';
import { useProject } from '../../../../store/document/project.ts';
import { material } from '../../../../store/features/align/aligned.ts';
import {
  addVisitors,
  exploring,
  useExploration,
  useExplorationForm,
  useExtras,
} from '../../../../store/features/explore/explored.ts';
import { Button, Callout, Hint, ParamFields, pickFiles, Row, Section, Warnings } from '../../../controls/index.ts';
import { ReportSection } from '../report-dialog.tsx';
import { ShapeSection } from '../shape-view.tsx';
import { NeighboursSection } from './neighbours-section.tsx';
import { ScatterSection } from './scatter-section.tsx';
import { WalkSection } from './walk-section.tsx';

/** Which morphospace. It stays in reach when there is none, so that a bad choice can be changed. */
function AxesSection({ explored }: { readonly explored?: Explored }) {
  const form = useExplorationForm('ordination');
  const scatter = useExplorationForm('morphospace');
  const { method, group = '', average } = form.values;
  const { heldOut, colour } = scatter.values;
  const sample = material.useStatus().value?.sample;
  const project = useProject((state) => state.project);
  const columns = project.study.table.columns.map(({ name }) => name);
  function likelyGroup() {
    const colours = sample ? [colourAttribute(sample, colour), colourAttribute(sample)] : [];
    return columns.includes(group)
      ? {}
      : { group: colours.find((each) => each?.kind === 'factor')?.name ?? columns.at(0) };
  }
  return (
    <Section title="Axes">
      <ParamFields {...form} live={{ method: { also: likelyGroup } }} />
      {method !== 'pca' && columns.length === 0 && <Hint>Open a table of attributes to fit axes to groups.</Hint>}
      {method !== 'pca' && <ParamFields {...scatter} only={['heldOut']} />}
      {method !== 'pca' && !heldOut && (
        <Callout tone="warning">With many landmarks, fitted scores separate even random groups.</Callout>
      )}
      <Warnings
        warnings={[
          ...outdatedColumns(project, [explored?.settings.group, average]),
          ...(explored?.space.warnings ?? []),
        ]}
      />
    </Section>
  );
}

/** Specimens that are placed in the space without changing it. */
function VisitorsSection() {
  const form = useExplorationForm('morphospace');
  const remove = () => form.onChange({ visitors: [] }, 'remove the projected specimens');
  const anyExcluded = useProject(({ project }) => project.study.specimens.some(({ excluded }) => excluded));
  const { projected, errors } = useExtras();
  return (
    <Section title="New specimens">
      <Row>
        <Button
          tip="Place the specimens of other landmark files in this space, without changing it"
          onClick={async () => addVisitors(await pickFiles())}
        >
          Project from files…
        </Button>
        {form.values.visitors.length > 0 && <Button onClick={remove}>Remove them</Button>}
      </Row>
      {anyExcluded && <ParamFields {...form} only={['showExcluded']} />}
      {projected && (
        <Hint>
          {counted(projected.scores.length, 'specimen')} projected, as diamonds. Their scores are under Scores.
        </Hint>
      )}
      <Warnings warnings={projected?.warnings} />
      {errors.projected && <Callout tone="error">{errors.projected}</Callout>}
    </Section>
  );
}

export function MorphospaceInspector() {
  const explored = exploring.use(useExploration('ordination')).value;
  return (
    <>
      <AxesSection explored={explored} />
      {explored && (
        <>
          <ScatterSection explored={explored} />
          <WalkSection explored={explored} />
          <ShapeSection explored={explored} />
          <VisitorsSection />
          <NeighboursSection explored={explored} />
          <ReportSection />
        </>
      )}
    </>
  );
}
